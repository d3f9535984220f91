package org.eegsweep.datasets.formats.xdf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Moves a stream's stamps to the recorder's clock, by a robust line through the measured offsets.
 * The thresholds are pyxdf's defaults.
 */
final class ClockOffsets {
  /** The recorder's clock minus the stream's, measured at a time on the stream's. */
  record Offset(double time, double value) {}

  /**
   * Huber's threshold in seconds: an offset that is further from the line counts by its distance,
   * and not by its square.
   */
  private static final double HUBER = 1e-4;

  private static final int ITERATIONS = 200;

  private ClockOffsets() {}

  /** Corrects the stamps in place, and returns them. */
  static double[] synchronise(double[] stamps, List<Offset> offsets) {
    List<List<Offset>> stretches = betweenResets(offsets);
    int next = 0;
    for (int s = 0; s < stretches.size(); s++) {
      List<Offset> own = stretches.get(s);
      DoubleUnaryOperator offset = line(own);
      double end = own.get(own.size() - 1).time();
      double restart =
          s + 1 < stretches.size() ? stretches.get(s + 1).get(0).time() : Double.POSITIVE_INFINITY;
      for (;
          next < stamps.length && Math.abs(stamps[next] - end) < Math.abs(stamps[next] - restart);
          next++) {
        stamps[next] += offset.applyAsDouble(stamps[next]);
      }
    }
    return stamps;
  }

  /** Whether the last offset is far from the others, in its time or in its value. */
  static boolean endsInGarbage(List<Offset> offsets) {
    int last = offsets.size() - 1;
    if (last < 2) {
      return false;
    }
    double[] steps = steps(offsets, Offset::time);
    double[] values = offsets.stream().limit(last).mapToDouble(Offset::value).toArray();
    double spread = 1.4826 * deviation(values);
    return Math.abs(steps[last - 1]) > 10 * median(Arrays.copyOf(steps, last - 1))
        || (spread > Math.ulp(1.0)
            && Math.abs(offsets.get(last).value() - median(values)) > 10 * spread);
  }

  /**
   * A clock was reset where its time runs backwards, or where both the time and the offset jump.
   */
  private static List<List<Offset>> betweenResets(List<Offset> offsets) {
    if (offsets.size() < 2) {
      return offsets.isEmpty() ? List.of() : List.of(offsets);
    }
    double[] times = steps(offsets, Offset::time);
    IntPredicate timeJumps = jumps(times, 5, 5);
    IntPredicate valueJumps = jumps(steps(offsets, Offset::value), 10, 1);
    List<List<Offset>> stretches = new ArrayList<>();
    int from = 0;
    for (int i = 0; i < offsets.size(); i++) {
      if (i == times.length || times[i] < 0 || (timeJumps.test(i) && valueJumps.test(i))) {
        stretches.add(offsets.subList(from, i + 1));
        from = i + 1;
      }
    }
    return stretches;
  }

  /** Which steps differ from the usual one by more than so many deviations, and so many seconds. */
  private static IntPredicate jumps(double[] steps, double deviations, double seconds) {
    double usual = median(steps);
    double most = Math.max(seconds, deviations * deviation(steps));
    return i -> Math.abs(steps[i] - usual) > most;
  }

  /** Huber's regression, by reweighted least squares. */
  private static DoubleUnaryOperator line(List<Offset> offsets) {
    double[] weights = new double[offsets.size()];
    Arrays.fill(weights, 1);
    DoubleUnaryOperator line = time -> 0;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      line = weightedLine(offsets, weights);
      for (int i = 0; i < weights.length; i++) {
        weights[i] =
            HUBER
                / Math.max(
                    HUBER,
                    Math.abs(offsets.get(i).value() - line.applyAsDouble(offsets.get(i).time())));
      }
    }
    return line;
  }

  private static DoubleUnaryOperator weightedLine(List<Offset> offsets, double[] weights) {
    Offset origin = offsets.get(0);
    double total = StatUtils.sum(weights);
    double time = 0;
    double value = 0;
    for (int i = 0; i < weights.length; i++) {
      time += weights[i] * (offsets.get(i).time() - origin.time()) / total;
      value += weights[i] * (offsets.get(i).value() - origin.value()) / total;
    }
    Offset centre = new Offset(origin.time() + time, origin.value() + value);
    double products = 0;
    double squares = 0;
    for (int i = 0; i < weights.length; i++) {
      double along = offsets.get(i).time() - centre.time();
      products += weights[i] * along * (offsets.get(i).value() - centre.value());
      squares += weights[i] * along * along;
    }
    double slope = squares > 1e-12 ? products / squares : 0;
    return at -> centre.value() + slope * (at - centre.time());
  }

  private static double[] steps(List<Offset> offsets, ToDoubleFunction<Offset> part) {
    return IntStream.range(1, offsets.size())
        .mapToDouble(
            i -> part.applyAsDouble(offsets.get(i)) - part.applyAsDouble(offsets.get(i - 1)))
        .toArray();
  }

  /** The median absolute deviation. */
  private static double deviation(double[] values) {
    double median = median(values);
    return median(DoubleStream.of(values).map(value -> Math.abs(value - median)).toArray());
  }

  private static double median(double[] values) {
    return StatUtils.percentile(values, 50);
  }
}
