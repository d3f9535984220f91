package org.eegsweep.jobs.analysis;

import java.util.Map;
import java.util.Objects;

/** A row that an analysis gave. */
public record MeasurementRow(Map<String, Object> values) {
  /** NaN where it is missing. */
  double real(String column) {
    return values.get(column) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  /** −1 where it is missing. */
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
