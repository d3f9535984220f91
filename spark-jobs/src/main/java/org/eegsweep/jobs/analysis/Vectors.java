package org.eegsweep.jobs.analysis;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** The arithmetic that several analyses share. Vectors in a list have equal lengths. */
final class Vectors {
  private Vectors() {}

  static double[] widen(float[] values) {
    return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
  }

  static float[] narrow(double[] values) {
    float[] narrow = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      narrow[i] = (float) values[i];
    }
    return narrow;
  }

  /** The mean of the finite values; NaN if there are none. */
  static double mean(DoubleStream values) {
    return values.filter(Double::isFinite).average().orElse(Double.NaN);
  }

  /** The population standard deviation (divisor n). */
  static double deviation(double[] values) {
    double mean = mean(DoubleStream.of(values));
    return Math.sqrt(mean(DoubleStream.of(values).map(v -> (v - mean) * (v - mean))));
  }

  static double[] means(List<double[]> vectors) {
    return across(vectors, values -> mean(DoubleStream.of(values)));
  }

  static double[] deviations(List<double[]> vectors) {
    return across(vectors, Vectors::deviation);
  }

  static double[] times(double[] vector, double factor) {
    return DoubleStream.of(vector).map(v -> v * factor).toArray();
  }

  /** The element with the largest magnitude, with its sign. */
  static double extreme(double[] vector) {
    return DoubleStream.of(vector).reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a);
  }

  /**
   * The first right singular vector of the stacked vectors, which does not depend on their signs. A
   * single vector is returned as it is.
   */
  static double[] principal(List<double[]> vectors) {
    return vectors.size() == 1
        ? vectors.get(0)
        : new SingularValueDecomposition(
                MatrixUtils.createRealMatrix(vectors.toArray(double[][]::new)))
            .getV()
            .getColumn(0);
  }

  /**
   * Flips signs so that all vectors agree with their principal direction, and the largest element
   * of their mean by magnitude is positive.
   */
  static List<double[]> aligned(List<double[]> vectors) {
    double[] axis = principal(vectors);
    List<double[]> agreeing =
        vectors.stream().map(v -> times(v, Math.copySign(1, dot(v, axis)))).toList();
    double sign = Math.copySign(1, extreme(means(agreeing)));
    return agreeing.stream().map(v -> times(v, sign)).toList();
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  private static double[] across(List<double[]> vectors, ToDoubleFunction<double[]> summary) {
    return IntStream.range(0, vectors.get(0).length)
        .mapToDouble(i -> summary.applyAsDouble(vectors.stream().mapToDouble(v -> v[i]).toArray()))
        .toArray();
  }
}
