package org.eegsweep.classical;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Estimates a trial's covariance with oracle approximating shrinkage (OAS; Chen et al. 2010), in
 * scikit-learn's form. Shrinkage keeps the estimate positive definite where electrodes are flat or
 * depend on each other.
 *
 * @param prototypes the rows that are stacked above every trial; none without {@code erp}
 */
record Covariances(int electrodes, float[] prototypes) {
  /**
   * The variance of a trial that is flat on every electrode, and so has nothing to shrink towards.
   */
  private static final double FLAT = 1e-12;

  /** {@code trial} is electrodes × samples. */
  DMatrixRMaj of(float[] trial) {
    Interrupts.check();
    int samples = trial.length / electrodes;
    int size = electrodes + prototypes.length / samples;
    DMatrixRMaj centred = new DMatrixRMaj(size, samples);
    centre(prototypes, samples, centred.data, 0);
    centre(trial, samples, centred.data, prototypes.length);
    DMatrixRMaj covariance = Matrices.symmetricProduct(centred, centred);
    CommonOps_DDRM.divide(covariance, samples);

    double variance = CommonOps_DDRM.trace(covariance) / size;
    double meanSquare =
        Matrices.dot(covariance.data, 0, covariance.data, 0, size * size) / size / size;
    double spread = (samples + 1) * (meanSquare - variance * variance / size);
    double shrinkage = spread > 0 ? Math.min(1, (meanSquare + variance * variance) / spread) : 1;
    CommonOps_DDRM.scale(1 - shrinkage, covariance);
    for (int i = 0; i < size; i++) {
      covariance.add(i, i, shrinkage * (variance > 0 ? variance : FLAT));
    }
    return covariance;
  }

  private static void centre(float[] rows, int samples, double[] into, int at) {
    for (int from = 0; from < rows.length; from += samples) {
      double sum = 0;
      for (int i = from; i < from + samples; i++) {
        sum += rows[i];
      }
      double mean = sum / samples;
      for (int i = from; i < from + samples; i++) {
        into[at + i] = rows[i] - mean;
      }
    }
  }
}
