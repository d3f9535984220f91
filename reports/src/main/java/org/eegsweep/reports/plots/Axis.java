package org.eegsweep.reports.plots;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A scale from one round tick to another, drawn from pixel {@code from} to {@code to}. */
record Axis(Scale scale, List<BigDecimal> ticks, double from, double to) {
  private static final int STEPS = 6;

  /** Creates an axis that covers all the values that the scale can show. */
  static Axis covering(Scale scale, DoubleStream values, double from, double to) {
    DoubleSummaryStatistics range = values.filter(scale::shows).summaryStatistics();
    double least = range.getCount() == 0 ? 1 : range.getMin();
    double most = range.getCount() == 0 ? 1 : range.getMax();
    List<BigDecimal> ticks =
        switch (scale.kind()) {
          case LINEAR -> even(least, most, 1e-300);
          case WHOLE -> even(least, most, 1);
          case LOG -> logarithmic(least, most);
        };
    return new Axis(scale, ticks, from, to);
  }

  /** The pixel position of a value. A value outside the axis is clamped to its end. */
  double pixel(double value) {
    double least = ticks.get(0).doubleValue();
    double most = ticks.get(ticks.size() - 1).doubleValue();
    double within = Math.max(least, Math.min(most, value));
    double share =
        scale.kind() == Scale.Kind.LOG
            ? Math.log(within / least) / Math.log(most / least)
            : (within - least) / (most - least);
    return from + share * (to - from);
  }

  String text(BigDecimal tick) {
    String plain = tick.toPlainString();
    return plain.length() <= 7
        ? plain
        : String.format(Locale.ROOT, "%.1e", tick.doubleValue())
            .replaceFirst("(?:\\.0)?e\\+?(-?)0?", "e$1");
  }

  /**
   * Draws the axis below a plot area, with a grid line for each tick. The axis takes 42 pixels of
   * height.
   */
  void drawBelow(Svg svg, double top, double bottom) {
    for (BigDecimal tick : ticks) {
      double x = pixel(tick.doubleValue());
      svg.line(x, top, x, bottom + 4, Svg.GRID).text(x, bottom + 17, Svg.Anchor.MIDDLE, text(tick));
    }
    double middle = Math.min((from + to) / 2, Svg.WIDTH - Svg.width(List.of(label(60))) / 2);
    svg.text(middle, bottom + 35, Svg.Anchor.MIDDLE, label(60));
  }

  /** Draws the axis to the left of a plot area. */
  void drawBeside(Svg svg, double left, double right) {
    for (BigDecimal tick : ticks) {
      double y = pixel(tick.doubleValue());
      svg.line(left - 4, y, right, y, Svg.GRID).text(left - 7, y + 4, Svg.Anchor.END, text(tick));
    }
    svg.upright(13, (from + to) / 2, label(42));
  }

  private String label(int letters) {
    return Svg.shorten(
        scale.label() + (scale.kind() == Scale.Kind.LOG ? " (log scale)" : ""), letters);
  }

  private static List<BigDecimal> even(double least, double most, double finest) {
    double size = Math.max(Math.abs(least), Math.abs(most));
    double span = most - least > 1e-6 * size ? most - least : size > 0 ? size : 1;
    double rough = Math.max(finest, span / STEPS);
    BigDecimal step = round(rough).filter(r -> r.doubleValue() >= rough).findFirst().orElseThrow();
    long first = BigDecimal.valueOf(least).divide(step, 0, RoundingMode.FLOOR).longValue();
    long last = BigDecimal.valueOf(most).divide(step, 0, RoundingMode.CEILING).longValue();
    return LongStream.rangeClosed(first, Math.max(last, first + 1))
        .mapToObj(i -> step.multiply(BigDecimal.valueOf(i)))
        .toList();
  }

  private static List<BigDecimal> logarithmic(double least, double most) {
    BigDecimal first =
        round(least).takeWhile(r -> r.doubleValue() <= least).reduce((a, b) -> b).orElseThrow();
    List<BigDecimal> ticks = new ArrayList<>(List.of(first));
    Iterator<BigDecimal> next = round(least).filter(r -> r.compareTo(first) > 0).iterator();
    while (ticks.size() < 2 || ticks.get(ticks.size() - 1).doubleValue() < most) {
      ticks.add(next.next());
    }
    if (ticks.size() <= STEPS + 2) {
      return ticks;
    }
    int low = (int) Math.floor(Math.log10(least));
    int decades = (int) Math.ceil(Math.log10(most)) - low;
    int stride = (decades + STEPS - 1) / STEPS;
    return IntStream.rangeClosed(0, (decades + stride - 1) / stride)
        .mapToObj(i -> BigDecimal.ONE.scaleByPowerOfTen(low + i * stride))
        .toList();
  }

  /**
   * The infinite sequence 1, 2, 5, 10, 20, …, scaled to start at a power of ten below the value.
   */
  private static Stream<BigDecimal> round(double value) {
    int power = (int) Math.floor(Math.log10(value)) - 1;
    List<Integer> digits = List.of(1, 2, 5);
    return Stream.iterate(0, i -> i + 1)
        .map(i -> BigDecimal.valueOf(digits.get(i % 3)).scaleByPowerOfTen(power + i / 3));
  }
}
