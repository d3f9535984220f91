package org.eegsweep.bigdl.kernels;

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

  /** One trial's rows end to end, with zeros between them that no lag reaches across. */
  private final double[] line;

  // The k − 1 steps of the padded trial from 0 on, and from the last output on, as [time,
  // electrodes].
  private final double[] head;
  private final double[] tail;

  /** For each lag d, the sum of the products of all values that are d apart. */
  private final double[] autocorrelation;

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
    this.line = new double[electrodes * (samples + k - 1) + LAGS];
    this.head = new double[(k - 1) * electrodes];
    this.tail = new double[head.length];
    this.autocorrelation = new double[k + LAGS];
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
   * Computes one trial's sums with a sliding window. The first on a diagonal is the sum over the
   * whole trial without its tail. Each next one loses a term of the head, and gains one of the
   * tail.
   */
  private double[] compute(float[] x) {
    trial[0] = 0;
    for (int e = 0; e < electrodes; e++) {
      trial[0] += sums.widen(samples, x, e * samples, line, e * (samples + k - 1));
    }
    copyEdge(x, -before, head);
    copyEdge(x, outputs - before, tail);
    for (int i = 0; i < k - 1; i++) {
      trial[0] -= sumAt(tail, i);
    }
    for (int i = 0; i < k - 1; i++) {
      trial[i + 1] = trial[i] + (sumAt(tail, i) - sumAt(head, i));
    }
    Arrays.fill(autocorrelation, 0);
    int n = line.length - LAGS - (k - 1);
    for (int from = 0; from < n; from += STRIP) {
      for (int d = 0; d < k; d += LAGS) {
        sums.addLagged(Math.min(STRIP, n - from), line, from, from + d, autocorrelation, d);
      }
    }
    for (int d = 0, at = k; d < k; d++) {
      trial[at++] =
          autocorrelation[d] - sums.lagged((k - 1 - d) * electrodes, tail, 0, d * electrodes);
      for (int i = 0; i + d < k - 1; i++, at++) {
        trial[at] = trial[at - 1] + (productAt(tail, i, d) - productAt(head, i, d));
      }
    }
    return trial;
  }

  /** Copies k − 1 steps from a sample on. The steps in the padding stay zero. */
  private void copyEdge(float[] x, int first, double[] edge) {
    for (int t = Math.max(0, first); t < Math.min(samples, first + k - 1); t++) {
      for (int e = 0; e < electrodes; e++) {
        edge[(t - first) * electrodes + e] = x[e * samples + t];
      }
    }
  }

  private double sumAt(double[] edge, int t) {
    double sum = 0;
    for (int i = t * electrodes; i < (t + 1) * electrodes; i++) {
      sum += edge[i];
    }
    return sum;
  }

  private double productAt(double[] edge, int t, int lag) {
    return sums.lagged(electrodes, edge, t * electrodes, (t + lag) * electrodes);
  }
}
