package org.eegsweep.classical;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Products and means of matrices. */
final class Matrices {
  private Matrices() {}

  /** W·C·Wᵀ: the covariance of signals after the filters in W's rows. */
  static DMatrixRMaj congruence(DMatrixRMaj filters, DMatrixRMaj covariance) {
    return symmetricProduct(CommonOps_DDRM.mult(filters, covariance, null), filters);
  }

  /**
   * A·Bᵀ, which must be symmetric. Most of a fit's time is spent here. EJML would compute both
   * triangles, one sum at a time; four independent sums keep the processor busy.
   */
  static DMatrixRMaj symmetricProduct(DMatrixRMaj a, DMatrixRMaj b) {
    int size = a.numRows;
    int length = a.numCols;
    DMatrixRMaj product = new DMatrixRMaj(size, size);
    for (int row = 0; row < size; row += 2) {
      for (int column = 0; column <= row; column += 2) {
        block(a.data, b.data, length, row, column, product);
      }
    }
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < row; column++) {
        product.unsafe_set(column, row, product.unsafe_get(row, column));
      }
    }
    return product;
  }

  /**
   * Fills two rows by two columns of A·Bᵀ. At an odd size the last row and column are computed
   * twice.
   */
  private static void block(
      double[] a, double[] b, int length, int row, int column, DMatrixRMaj product) {
    int nextRow = Math.min(row + 1, product.numRows - 1);
    int nextColumn = Math.min(column + 1, product.numRows - 1);
    double topLeft = 0;
    double topRight = 0;
    double bottomLeft = 0;
    double bottomRight = 0;
    for (int i = 0; i < length; i++) {
      double top = a[row * length + i];
      double bottom = a[nextRow * length + i];
      double left = b[column * length + i];
      double right = b[nextColumn * length + i];
      topLeft += top * left;
      topRight += top * right;
      bottomLeft += bottom * left;
      bottomRight += bottom * right;
    }
    product.unsafe_set(row, column, topLeft);
    product.unsafe_set(row, nextColumn, topRight);
    product.unsafe_set(nextRow, column, bottomLeft);
    product.unsafe_set(nextRow, nextColumn, bottomRight);
  }

  /** The arithmetic mean. Each matrix is fetched once, so the list may be a lazy view. */
  static DMatrixRMaj mean(List<DMatrixRMaj> matrices) {
    DMatrixRMaj sum = matrices.get(0).copy();
    matrices.subList(1, matrices.size()).forEach(matrix -> CommonOps_DDRM.addEquals(sum, matrix));
    CommonOps_DDRM.divide(sum, matrices.size());
    return sum;
  }

  /** Applies {@code [outputs, inputs + 1]} coefficients, whose last column holds the intercepts. */
  static double[] affine(DMatrixRMaj coefficients, double[] vector) {
    double[] outputs = new double[coefficients.numRows];
    Arrays.setAll(
        outputs,
        row ->
            dot(coefficients.data, row * coefficients.numCols, vector, 0, vector.length)
                + coefficients.get(row, vector.length));
    return outputs;
  }

  static double dot(double[] a, int fromA, double[] b, int fromB, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += a[fromA + i] * b[fromB + i];
    }
    return sum;
  }
}
