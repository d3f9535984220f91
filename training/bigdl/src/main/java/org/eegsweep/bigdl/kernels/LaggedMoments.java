package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.MOVES;
import static org.eegsweep.simd.Reductions.LAGS;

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

  /** So many values stay in the L1 cache while every lag passes over them. */
  private static final int STRIP = 2048;

  private final Reductions sums = Simd.sums();
  private final StemInput trials;
  private final boolean repeats;
  private final int electrodes;
  private final int samples;
  private final int before;
  private final int k;
  private final int outputs;

  // One trial as [time, electrodes], on which a lag is one offset for all electrodes.
  private final float[] byTime;
  private final double[] padded;

  /** For each lag d, the sum of the products of lags 0 and d. */
  private final double[] firstProducts;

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
    this.byTime = new float[input.size()];
    this.padded = new double[(outputs + k + LAGS) * electrodes];
    this.firstProducts = new double[k + LAGS];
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
    int n = outputs * electrodes;
    MOVES.transpose(electrodes, samples, x, 0, samples, byTime, 0, electrodes);
    trial[0] = sums.widen(byTime.length, byTime, 0, padded, before * electrodes);
    for (int i = 0; i < k - 1; i++) {
      trial[0] -= sumAt(outputs + i);
    }
    for (int i = 0; i < k - 1; i++) {
      trial[i + 1] = trial[i] + (sumAt(outputs + i) - sumAt(i));
    }
    Arrays.fill(firstProducts, 0);
    for (int from = 0; from < n; from += STRIP) {
      for (int d = 0; d < k; d += LAGS) {
        int later = from + d * electrodes;
        sums.addLagged(
            Math.min(STRIP, n - from), padded, from, later, electrodes, firstProducts, d);
      }
    }
    for (int d = 0, at = k; d < k; d++) {
      trial[at++] = firstProducts[d];
      for (int i = 0; i + d < k - 1; i++, at++) {
        trial[at] = trial[at - 1] + (productAt(outputs + i, d) - productAt(i, d));
      }
    }
    return trial;
  }

  private double sumAt(int t) {
    double sum = 0;
    for (int i = t * electrodes; i < (t + 1) * electrodes; i++) {
      sum += padded[i];
    }
    return sum;
  }

  private double productAt(int t, int lag) {
    return sums.lagged(electrodes, padded, t * electrodes, (t + lag) * electrodes);
  }
}
