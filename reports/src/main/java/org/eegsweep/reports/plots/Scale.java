package org.eegsweep.reports.plots;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/** An axis's label, and the spacing of its values. */
public record Scale(String label, Kind kind) {
  /** The spacing. */
  public enum Kind {
    LINEAR,
    /** Linear, with ticks at whole numbers only. */
    WHOLE,
    /** Logarithmic. Values of 0 or less are left out. */
    LOG
  }

  public static Scale linear(String label) {
    return new Scale(label, Kind.LINEAR);
  }

  public static Scale whole(String label) {
    return new Scale(label, Kind.WHOLE);
  }

  public static Scale log(String label) {
    return new Scale(label, Kind.LOG);
  }

  /** Logarithmic for positive values that span a factor of 8 or more, and otherwise linear. */
  public static Scale suiting(String label, double... values) {
    DoubleSummaryStatistics range = DoubleStream.of(values).summaryStatistics();
    if (range.getMin() > 0 && range.getMax() >= 8 * range.getMin()) {
      return log(label);
    }
    return DoubleStream.of(values).allMatch(v -> v == Math.rint(v)) ? whole(label) : linear(label);
  }

  boolean shows(double value) {
    return Double.isFinite(value) && (kind != Kind.LOG || value > 0);
  }
}
