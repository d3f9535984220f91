package org.eegsweep.reports.plots;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A linear axis from one round tick to another, drawn from pixel {@code from} to {@code to}. */
public record Axis(String label, List<BigDecimal> ticks, int from, int to) {
  private static final int STEPS = 6;

  /** The axis that covers {@code least} to {@code most}, in steps no finer than {@code finest}. */
  static Axis covering(String label, double least, double most, double finest, int from, int to) {
    double size = Math.max(Math.abs(least), Math.abs(most));
    double span = most - least > 1e-6 * size ? most - least : size > 0 ? size : 1;
    double rough = Math.max(Math.max(finest, 1e-300), span / STEPS);
    BigDecimal power = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(rough)));
    BigDecimal step =
        Stream.of(1, 2, 5)
            .map(factor -> power.multiply(BigDecimal.valueOf(factor)))
            .filter(candidate -> candidate.doubleValue() >= rough)
            .findFirst()
            .orElse(power.scaleByPowerOfTen(1));
    long first = BigDecimal.valueOf(least).divide(step, 0, RoundingMode.FLOOR).longValue();
    long last = BigDecimal.valueOf(most).divide(step, 0, RoundingMode.CEILING).longValue();
    return new Axis(
        label,
        LongStream.rangeClosed(first, Math.max(last, first + 1))
            .mapToObj(i -> step.multiply(BigDecimal.valueOf(i)))
            .toList(),
        from,
        to);
  }

  /** Where a value is drawn, to a tenth of a pixel. */
  public double pixel(double value) {
    double least = ticks.get(0).doubleValue();
    double share = (value - least) / (ticks.get(ticks.size() - 1).doubleValue() - least);
    return Math.rint(10 * (from + share * (to - from))) / 10;
  }

  public int middle() {
    return (from + to) / 2;
  }

  public String text(BigDecimal tick) {
    String plain = tick.toPlainString();
    return plain.length() <= 7 ? plain : String.format(Locale.ROOT, "%.1e", tick.doubleValue());
  }
}
