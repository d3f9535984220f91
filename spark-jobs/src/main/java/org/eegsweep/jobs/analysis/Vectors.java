package org.eegsweep.jobs.analysis;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** The arithmetic that several analyses share. Vectors in a list have one length. */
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

  /** Of those that are finite; NaN of none. */
  static double mean(DoubleStream values) {
    return values.filter(Double::isFinite).average().orElse(Double.NaN);
  }

  /** With the divisor n. */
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

  /** The value of the largest size, with its sign. */
  static double extreme(double[] vector) {
    return DoubleStream.of(vector).reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a);
  }

  /** The direction along which the vectors lie most, whatever their signs. */
  static double[] principal(List<double[]> vectors) {
    return vectors.size() == 1
        ? vectors.get(0)
        : new SingularValueDecomposition(
                MatrixUtils.createRealMatrix(vectors.toArray(double[][]::new)))
            .getV()
            .getColumn(0);
  }

  /** Each with the sign that agrees with the others, and so that their mean peaks above zero. */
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
