package org.eegsweep.bigdl.kernels;

import java.util.Arrays;
import org.eegsweep.simd.Reductions;
import org.eegsweep.simd.Simd;
import org.eegsweep.training.engine.Batch;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.graph.Window;

/**
 * The mean and covariance of the k lagged copies of a batch's padded input, over electrodes and
 * time. They do not depend on the weights, so each trial's sums are computed once and cached,
 * unless the input changes from step to step, as after a dropout. All arithmetic is in double
 * precision: in single precision, the variances of filtered EEG come out negative.
 */
final class LaggedMoments {
  /**
   * The cache's size limit. Beyond it, a trial's sums are recomputed at each use, with the same
   * result.
   */
  private static final long KEPT_BYTES = 64L << 20;

  private final Reductions sums = Simd.sums();
  private final StemInput trials;
  private final boolean repeats;
  private final int electrodes;
  private final int samples;
  private final int before;
  private final int k;
  private final int outputs;
  private final double[] padded;

  // k sums of values, then the sums of products by diagonal: lags (0, d), (1, d + 1), … for each d.
  private final double[] trial;
  private final double[] batch;
  private double[][] kept = new double[0][];

  private final double[] mean;
  private final double[] covariance;

  LaggedMoments(Node signal, Window window) {
    Shape input = signal.shape();
    this.trials = new StemInput(signal, 1);
    this.repeats = signal.repeats();
    this.electrodes = input.size(0);
    this.samples = input.size(1);
    this.before = window.before();
    this.k = window.kernel();
    this.outputs = window.outputs(samples);
    this.padded = new double[outputs + k - 1];
    this.trial = new double[k + k * (k + 1) / 2];
    this.batch = new double[trial.length];
    this.mean = new double[k];
    this.covariance = new double[k * k];
  }

  /** The last batch's mean, {@code [k]}. */
  double[] mean() {
    return mean;
  }

  /** The last batch's covariance, {@code [k, k]}. */
  double[] covariance() {
    return covariance;
  }

  /** The number of values that each moment is a mean of. */
  double count(int examples) {
    return (double) examples * electrodes * outputs;
  }

  void measure(KernelCall call) {
    int[] ids = call.step().ids();
    trials.begin();
    Arrays.fill(batch, 0);
    for (int example = 0; example < ids.length; example++) {
      double[] own = sumsOf(call, example, ids[example]);
      for (int i = 0; i < batch.length; i++) {
        batch[i] += own[i];
      }
    }
    double n = count(ids.length);
    for (int i = 0; i < k; i++) {
      mean[i] = batch[i] / n;
    }
    for (int d = 0, at = k; d < k; d++) {
      for (int i = 0; i + d < k; i++, at++) {
        double value = batch[at] / n - mean[i] * mean[i + d];
        covariance[i * k + i + d] = value;
        covariance[(i + d) * k + i] = value;
      }
    }
  }

  private double[] sumsOf(KernelCall call, int example, int id) {
    if (!repeats || id == Batch.FRESH || (id + 1L) * trial.length * Double.BYTES > KEPT_BYTES) {
      return compute(trials.read(call, example));
    }
    if (id >= kept.length) {
      kept = Arrays.copyOf(kept, 2 * id + 1);
    }
    if (kept[id] == null) {
      kept[id] = compute(trials.read(call, example)).clone();
    }
    return kept[id];
  }

  /**
   * Computes one trial's sums with a sliding window: each sum is the previous one on its diagonal,
   * minus one term at the start, plus one at the end.
   */
  private double[] compute(float[] x) {
    Arrays.fill(trial, 0);
    for (int electrode = 0; electrode < electrodes; electrode++) {
      double sum = sums.widen(samples, x, electrode * samples, padded, before);
      for (int i = outputs; i < padded.length; i++) {
        sum -= padded[i];
      }
      for (int i = 0; i < k; i++) {
        sum += i == 0 ? 0 : padded[outputs + i - 1] - padded[i - 1];
        trial[i] += sum;
      }
      for (int d = 0, at = k; d < k; d++) {
        double products = sums.lagged(outputs, padded, 0, d);
        trial[at++] += products;
        for (int i = 0; i + d < k - 1; i++) {
          products += padded[outputs + i] * padded[outputs + i + d] - padded[i] * padded[i + d];
          trial[at++] += products;
        }
      }
    }
    return trial;
  }
}
