package org.eegsweep.bigdl.kernels;

import java.util.Arrays;
import org.eegsweep.bigdl.kernels.MatrixProduct.Layout;
import org.eegsweep.simd.Reductions;
import org.eegsweep.simd.Simd;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Norm;

/**
 * Folds a batch norm into the 1×1 conv before it. With the input's mean m and covariance S, in
 * double precision, a filter w has outputs of mean w·m and variance wᵀSw. So no pass over the
 * outputs is needed, in either direction. The operands are the first six of {@code
 * Op.InvertedBottleneck}.
 */
final class FoldedPointwiseNorm {
  /** Short examples are laid end to end, up to this length, for the sums of products. */
  private static final int RUN = 512;

  private final Reductions sums = Simd.sums();
  private final Norm norm;
  private final int inputs;
  private final int outputs;
  private final int n;
  private final double[] rows;
  private final double[] centre;

  /** S, and then a row of scratch space for a filter. */
  private final double[] covariance;

  private final double[] mean;
  private final double[] variance;

  /** S·w, {@code [outputs, inputs]}. */
  private final double[] pulled;

  private final float[] shifts;
  private final float[] folded;

  /** As {@link #folded}, for each output's gradient through the statistics. */
  private final float[] tilted;

  private final MatrixProduct toCorrection;
  private double count;

  FoldedPointwiseNorm(Node node, Norm norm) {
    this.norm = norm;
    this.inputs = node.operand(0).channels();
    this.outputs = node.operand(1).channels();
    this.n = node.operand(0).shape().after(0);
    this.rows = new double[inputs * n * Math.max(1, RUN / n)];
    this.centre = new double[inputs];
    this.covariance = new double[(inputs + 1) * inputs];
    this.mean = new double[outputs];
    this.variance = new double[outputs];
    this.pulled = new double[outputs * inputs];
    this.shifts = new float[inputs];
    this.folded = new float[outputs * (inputs + 1)];
    this.tilted = new float[folded.length];
    this.toCorrection =
        new MatrixProduct(Layout.of(inputs).transposed(), Layout.of(inputs + 1), inputs + 1);
  }

  /** What to add to each input channel, to centre it. */
  float[] shifts() {
    return shifts;
  }

  /**
   * {@code [outputs, inputs + 1]}: maps the centred input, and a last row of ones, to the
   * normalised values.
   */
  float[] folded() {
    return folded;
  }

  void fold(KernelCall call, int examples) {
    float[][] in = call.in();
    if (call.step().training()) {
      measure(in[0], examples);
    }
    for (int i = 0; i < inputs; i++) {
      shifts[i] = call.step().training() ? (float) -centre[i] : 0;
    }
    for (int c = 0; c < outputs; c++) {
      if (call.step().training()) {
        measure(c, in[1]);
      } else {
        mean[c] = in[4][c];
        variance[c] = in[5][c];
      }
      double scale = scale(call, c);
      double offset = mean[c];
      for (int i = 0; i < inputs; i++) {
        folded[c * (inputs + 1) + i] = (float) (scale * in[1][c * inputs + i]);
        offset += (double) in[1][c * inputs + i] * shifts[i];
      }
      folded[c * (inputs + 1) + inputs] = (float) (in[3][c] - scale * offset);
    }
  }

  void settle(KernelCall call) {
    for (int c = 0; c < outputs; c++) {
      RunningStatistics.update(norm, count, mean[c], variance[c], c, call.in()[4], call.in()[5]);
    }
  }

  /**
   * Writes the gradients of the weights, γ and β, given that of {@link #folded}. {@code
   * correction}, {@code [inputs, inputs + 1]}, then maps the centred input to its gradient through
   * the statistics.
   */
  void differentiate(KernelCall call, float[] toFolded, float[] correction) {
    float[] w = call.in()[1];
    for (int c = 0; c < outputs; c++) {
      double spread = variance[c] + norm.eps();
      double scale = scale(call, c);
      double sum = toFolded[c * (inputs + 1) + inputs];
      double product = 0;
      for (int i = 0; i < inputs; i++) {
        product += w[c * inputs + i] * centred(toFolded, c, i);
      }
      call.setGradient(2, c, product / Math.sqrt(spread));
      call.setGradient(3, c, sum);
      double tilt = -scale * product / spread;
      for (int i = 0; i < inputs; i++) {
        call.setGradient(
            1, c * inputs + i, scale * centred(toFolded, c, i) + tilt * pulled[c * inputs + i]);
        tilted[c * (inputs + 1) + i] = (float) (w[c * inputs + i] * tilt / count);
      }
      tilted[c * (inputs + 1) + inputs] = (float) (-scale * sum / count);
    }
    toCorrection.multiply(inputs, outputs, w, 0, tilted, 0, correction, 0);
  }

  /**
   * The sum of a filter's gradient times an input channel, centred exactly and not by a rounded
   * shift.
   */
  private double centred(float[] toFolded, int c, int i) {
    int row = c * (inputs + 1);
    return toFolded[row + i] - (centre[i] + shifts[i]) * toFolded[row + inputs];
  }

  private double scale(KernelCall call, int c) {
    return call.in()[2][c] / Math.sqrt(variance[c] + norm.eps());
  }

  private void measure(float[] x, int examples) {
    count = (double) examples * n;
    Arrays.fill(centre, 0);
    Arrays.fill(covariance, 0);
    int line = rows.length / inputs;
    for (int first = 0; first < examples; first += line / n) {
      int taken = Math.min(line / n, examples - first);
      for (int i = 0; i < inputs; i++) {
        for (int e = 0; e < taken; e++) {
          centre[i] +=
              sums.widen(n, x, ((first + e) * inputs + i) * n, rows, i * line + e * n) / count;
        }
        for (int j = 0; j <= i; j++) {
          covariance[i * inputs + j] += sums.lagged(taken * n, rows, i * line, j * line) / count;
        }
      }
    }
    for (int i = 0; i < inputs; i++) {
      for (int j = 0; j <= i; j++) {
        covariance[i * inputs + j] -= centre[i] * centre[j];
        covariance[j * inputs + i] = covariance[i * inputs + j];
      }
    }
  }

  private void measure(int c, float[] w) {
    int row = c * inputs;
    sums.widen(inputs, w, row, covariance, inputs * inputs);
    double quadratic = 0;
    mean[c] = 0;
    for (int i = 0; i < inputs; i++) {
      pulled[row + i] = sums.lagged(inputs, covariance, i * inputs, inputs * inputs);
      quadratic += pulled[row + i] * w[row + i];
      mean[c] += centre[i] * w[row + i];
    }
    variance[c] = Math.max(0, quadratic);
  }
}
