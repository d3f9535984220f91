package org.eegsweep.classical;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Linear discriminant analysis, with one covariance for all classes. */
final class Lda {
  /** A direction with less than this share of the largest variance is constant, and is ignored. */
  private static final double CONSTANT = 1e-10;

  private Lda() {}

  /** Returns {@code [classes, features + 1]}: each class's coefficients, and then its intercept. */
  static DMatrixRMaj fit(List<double[]> vectors, ClassicalModel.Training training) {
    int size = vectors.get(0).length;
    int[] labels = training.labels();
    int[] counts = new int[training.classes()];
    IntStream.of(labels).forEach(label -> counts[label]++);
    DMatrixRMaj means = new DMatrixRMaj(training.classes(), size);
    DMatrixRMaj centred = new DMatrixRMaj(vectors.toArray(double[][]::new));
    for (int i = 0; i < centred.data.length; i++) {
      means.add(labels[i / size], i % size, centred.data[i] / counts[labels[i / size]]);
    }
    for (int i = 0; i < centred.data.length; i++) {
      centred.data[i] -= means.get(labels[i / size], i % size);
    }
    DMatrixRMaj within =
        CommonOps_DDRM.multTransA(
            1.0 / Math.max(1, labels.length - counts.length), centred, centred, null);

    Eigen eigen = Eigen.of(within);
    double floor = CONSTANT * Math.max(1, DoubleStream.of(eigen.values()).max().orElseThrow());
    DMatrixRMaj coefficients =
        CommonOps_DDRM.mult(means, eigen.map(value -> value > floor ? 1 / value : 0), null);
    DMatrixRMaj intercepts = new DMatrixRMaj(counts.length, 1);
    for (int c = 0; c < counts.length; c++) {
      double prior = (double) training.weights()[c] * counts[c] / labels.length;
      intercepts.set(
          c,
          StrictMath.log(prior)
              - Matrices.dot(means.data, c * size, coefficients.data, c * size, size) / 2);
    }
    return CommonOps_DDRM.concatColumnsMulti(coefficients, intercepts);
  }
}
