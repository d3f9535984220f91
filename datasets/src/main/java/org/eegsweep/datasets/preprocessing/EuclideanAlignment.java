package org.eegsweep.datasets.preprocessing;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.eegsweep.datasets.trials.PreparedRecording;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.datasets.trials.Trial;

/**
 * Euclidean alignment (He and Wu 2020): each example X of a session becomes R^(-1/2) X, where R is
 * the mean of X Xᵀ over the session.
 */
public final class EuclideanAlignment {
  /**
   * A direction with less than this share of the largest variance holds only rounding, as after an
   * average reference, and is left out.
   */
  private static final double NEGLIGIBLE = 1e-10;

  private final int electrodes;
  private final double[][] sum;
  private long count;

  public EuclideanAlignment(Preprocessing steps) {
    electrodes = steps.electrodes().size();
    sum = new double[electrodes][electrodes];
  }

  /** Adds a recording's examples to the session's mean. */
  public void add(PreparedRecording recording) {
    for (Trial trial : recording.trials()) {
      float[] x = trial.inputs().get(0);
      int samples = x.length / electrodes;
      for (int a = 0; a < electrodes; a++) {
        for (int b = 0; b <= a; b++) {
          double product = 0;
          for (int i = 0; i < samples; i++) {
            product += (double) x[a * samples + i] * x[b * samples + i];
          }
          sum[a][b] += product;
          sum[b][a] = sum[a][b];
        }
      }
      count++;
    }
  }

  /** Whitens a recording's examples in place, by all that have been added. */
  public void apply(PreparedRecording recording) {
    if (recording.trials().isEmpty()) {
      return;
    }
    double[][] whitener = whitener();
    for (Trial trial : recording.trials()) {
      float[] x = trial.inputs().get(0);
      float[] before = x.clone();
      double[] row = new double[x.length / electrodes];
      for (int a = 0; a < electrodes; a++) {
        Arrays.fill(row, 0);
        for (int b = 0; b < electrodes; b++) {
          for (int i = 0; i < row.length; i++) {
            row[i] += whitener[a][b] * before[b * row.length + i];
          }
        }
        for (int i = 0; i < row.length; i++) {
          x[a * row.length + i] = (float) row[i];
        }
      }
    }
  }

  /**
   * The pseudo-inverse of the mean's square root. For a symmetric matrix the singular vectors are
   * its eigenvectors.
   */
  private double[][] whitener() {
    SingularValueDecomposition mean =
        new SingularValueDecomposition(new Array2DRowRealMatrix(sum).scalarMultiply(1.0 / count));
    double[] variances = mean.getSingularValues();
    RealMatrix scaled = mean.getU().copy();
    for (int k = 0; k < electrodes; k++) {
      scaled.setColumnVector(
          k,
          scaled
              .getColumnVector(k)
              .mapMultiply(
                  variances[k] > NEGLIGIBLE * variances[0] ? 1 / Math.sqrt(variances[k]) : 0));
    }
    return scaled.multiply(mean.getUT()).getData();
  }
}
