package org.eegsweep.jobs.analysis;

import java.util.Map;
import java.util.Objects;

/** One row of an analysis's output. */
public record MeasurementRow(Map<String, Object> values) {
  /** Returns NaN if the value is missing. */
  double real(String column) {
    return values.get(column) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  /** Returns −1 if the value is missing. */
  int whole(String column) {
    return values.get(column) instanceof Number number ? number.intValue() : -1;
  }

  boolean is(String column) {
    return values.get(column) instanceof Boolean flag && flag;
  }

  String text(String column) {
    return Objects.toString(values.get(column), "");
  }

  float[] floats(String column) {
    return (float[]) Objects.requireNonNull(values.get(column));
  }

  double[] reals(String column) {
    return Vectors.widen(floats(column));
  }
}
