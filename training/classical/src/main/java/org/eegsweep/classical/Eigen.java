package org.eegsweep.classical;

import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eegsweep.core.BadInput;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The eigendecomposition of a symmetric matrix.
 *
 * @param vectors an eigenvector in each row
 */
record Eigen(double[] values, DMatrixRMaj vectors) {
  static Eigen of(DMatrixRMaj symmetric) {
    EigenDecomposition_F64<DMatrixRMaj> found =
        DecompositionFactory_DDRM.eig(
            symmetric.numRows, /* computeVectors= */ true, /* isSymmetric= */ true);
    double[] values = decompose(found, symmetric);
    DMatrixRMaj vectors = new DMatrixRMaj(values.length, values.length);
    for (int i = 0; i < values.length; i++) {
      System.arraycopy(
          Objects.requireNonNull(found.getEigenVector(i)).data,
          0,
          vectors.data,
          i * values.length,
          values.length);
    }
    return new Eigen(values, vectors);
  }

  /** The eigenvalues alone, which cost much less. */
  static double[] values(DMatrixRMaj symmetric) {
    return decompose(
        DecompositionFactory_DDRM.eig(
            symmetric.numRows, /* computeVectors= */ false, /* isSymmetric= */ true),
        symmetric);
  }

  /** The logarithm of an eigenvalue or a power, which rounding may have made zero or negative. */
  static double log(double value) {
    return StrictMath.log(Math.max(value, Double.MIN_NORMAL));
  }

  /** The matrix logarithm. */
  DMatrixRMaj log() {
    return map(Eigen::log);
  }

  DMatrixRMaj inverseRoot() {
    return map(value -> 1 / Math.sqrt(value));
  }

  /** The matrix with the same eigenvectors, and a function of each eigenvalue. */
  DMatrixRMaj map(DoubleUnaryOperator function) {
    DMatrixRMaj columns = CommonOps_DDRM.transpose(vectors, null);
    DMatrixRMaj scaled = columns.copy();
    CommonOps_DDRM.multCols(scaled, DoubleStream.of(values).map(function).toArray());
    return Matrices.symmetricProduct(scaled, columns);
  }

  private static double[] decompose(
      EigenDecomposition_F64<DMatrixRMaj> into, DMatrixRMaj symmetric) {
    Interrupts.check();
    if (!into.decompose(symmetric.copy())) {
      throw new BadInput(
          "Cannot find the eigenvalues of a covariance. Check the data's units, and reject extreme trials.");
    }
    return IntStream.range(0, symmetric.numRows)
        .mapToDouble(i -> into.getEigenvalue(i).real)
        .toArray();
  }
}
