package org.eegsweep.classical;

import java.util.List;
import org.eegsweep.core.Lists;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/** The matrix with the least squared Riemannian distance to some covariances (Moakher 2005). */
final class RiemannianMean {
  private static final int MAX_STEPS = 50;

  /**
   * The mean is taken as found within this distance. Two trials are usually a thousand times as far
   * apart.
   */
  private static final double TOLERANCE = 1e-3;

  private RiemannianMean() {}

  /**
   * Returns a W for which W·mean·Wᵀ is the identity. Gradient descent moves W itself, so that
   * successive gradients share a frame and give the length of the next step (Barzilai and Borwein
   * 1988).
   */
  static DMatrixRMaj whitener(List<DMatrixRMaj> covariances) {
    DMatrixRMaj whitener = Eigen.of(Matrices.mean(covariances)).inverseRoot();
    DMatrixRMaj direction = meanLog(whitener, covariances);
    double length = 1;
    for (int step = 0; step < MAX_STEPS; step++) {
      whitener = moved(whitener, direction, length);
      if (NormOps_DDRM.normF(direction) < TOLERANCE) {
        break;
      }
      DMatrixRMaj next = meanLog(whitener, covariances);
      double before = Matrices.dot(direction.data, 0, direction.data, 0, direction.data.length);
      double after = Matrices.dot(direction.data, 0, next.data, 0, direction.data.length);
      // The cost's curvature is at least 1, so a step longer than 1 always overshoots.
      length = after < before ? Math.min(1, length * before / (before - after)) : length / 2;
      direction = next;
    }
    return whitener;
  }

  private static DMatrixRMaj moved(DMatrixRMaj whitener, DMatrixRMaj direction, double length) {
    return CommonOps_DDRM.mult(
        Eigen.of(direction).map(value -> StrictMath.exp(-length * value / 2)), whitener, null);
  }

  /** The direction of steepest descent, which is zero at the mean. */
  private static DMatrixRMaj meanLog(DMatrixRMaj whitener, List<DMatrixRMaj> covariances) {
    return Matrices.mean(
        Lists.mapped(covariances, each -> Eigen.of(Matrices.congruence(whitener, each)).log()));
  }
}
