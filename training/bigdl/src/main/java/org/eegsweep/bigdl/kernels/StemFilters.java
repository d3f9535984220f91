package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MOVES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.SERIES;

import java.util.Arrays;
import java.util.OptionalInt;
import org.eegsweep.bigdl.kernels.SeriesFilter.Lines;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Window;

/**
 * Computes the rewritten stem without its bias, one bundle of mixes at a time, so that the mixes
 * are filtered while they are in cache. The operands are the first three of {@code Op.MixFilter}'s.
 * A bundle that two trials share mixes the electrodes of both, with zero weights for the other
 * trial's.
 */
final class StemFilters implements BundleSource {
  /** The index of the bias among the operands of {@code Op.MixFilter} and {@code Op.PooledStem}. */
  private static final int BIAS = 3;

  private final StemInput trials;
  private final BatchBundles bundles;
  private final int period;
  private final int electrodes;
  private final int samples;
  private final int outputs;
  private final int k;
  private final SeriesFilter filter;

  // For each bundle of a group: the first of the group's electrodes that it mixes, and their
  // number.
  private final int[] firstRows;
  private final int[] rows;

  /** Whether a bundle goes through the mix together with the next, which has the same rows. */
  private final boolean[] leadsPair;

  // Indexed by the bundle of a group.
  private final float[] weights;
  private final float[] taps;
  private final float[] toWeights;

  private final float[] part;

  StemFilters(Node node, Window window) {
    this.bundles = BatchBundles.of(node.channels());
    this.trials = new StemInput(node.operand(0), bundles.together());
    this.period = bundles.period();
    this.electrodes = node.operand(0).channels();
    this.samples = node.operand(0).length();
    this.outputs = window.outputs(samples);
    this.k = window.kernel();
    this.filter = SeriesFilter.of(window, samples, period);
    this.firstRows = new int[period];
    this.rows = new int[period];
    for (int b = 0; b < period; b++) {
      int last = b * LANES + bundles.lanes(b, bundles.together()) - 1;
      firstRows[b] = b * LANES / node.channels() * electrodes;
      rows[b] = (last / node.channels() + 1) * electrodes - firstRows[b];
    }
    this.leadsPair = new boolean[period];
    for (int b = 0; b + 1 < period; b++) {
      boolean follows = b > 0 && leadsPair[b - 1];
      leadsPair[b] = !follows && firstRows[b + 1] == firstRows[b] && rows[b + 1] == rows[b];
    }
    this.weights = new float[period * bundles.together() * electrodes * LANES];
    this.taps = new float[period * k * LANES];
    this.toWeights = new float[weights.length];
    this.part = new float[2 * bundles.together() * electrodes * LANES];
  }

  @Override
  public BatchBundles bundles() {
    return bundles;
  }

  @Override
  public OptionalInt bias() {
    return OptionalInt.of(BIAS);
  }

  @Override
  public int outputs() {
    return outputs;
  }

  /** Packs the weights and taps into bundles, and clears their gradients. */
  @Override
  public void begin(KernelCall call, int examples) {
    for (int series = 0; series < bundles.together() * bundles.channels(); series++) {
      int c = series % bundles.channels();
      MOVES.transpose(
          1, electrodes, call.in()[1], c * electrodes, 0, weights, weightAt(series), LANES);
      MOVES.transpose(1, k, call.in()[2], c * k, 0, taps, tapAt(series), LANES);
    }
    trials.begin();
    Arrays.fill(toWeights, 0);
    filter.begin(taps, bundles.count(examples));
  }

  @Override
  public void forward(KernelCall call, int bundle, float[] y, int yAt) {
    int b = bundle % period;
    float[] x = trials.read(call, bundle / period);
    int xAt = firstRows[b] * samples;
    Lines mixed = filter.input(bundle);
    if (leadsPair[b]) {
      int apart = weightsAt(b + 1) - weightsAt(b);
      SERIES.mixTwo(
          samples,
          rows[b],
          weights,
          weightsAt(b),
          apart,
          x,
          xAt,
          samples,
          mixed.values(),
          mixed.at(),
          mixed.apart());
    } else if (b == 0 || !leadsPair[b - 1]) {
      SERIES.mix(
          samples, rows[b], weights, weightsAt(b), x, xAt, samples, mixed.values(), mixed.at());
    }
    filter.forward(bundle, y, yAt);
  }

  @Override
  public float[] gradient() {
    return filter.outputGradient().values();
  }

  @Override
  public int gradientAt(int bundle) {
    return filter.outputGradient().at();
  }

  @Override
  public void backward(KernelCall call, int bundle) {
    int b = bundle % period;
    int waiting = b > 0 && leadsPair[b - 1] ? 1 : 0;
    filter.backward(bundle, waiting);
    if (leadsPair[b]) {
      return;
    }
    Lines toMixed = filter.inputGradient();
    SERIES.unmix(
        waiting + 1,
        samples,
        rows[b],
        toMixed.values(),
        toMixed.at(),
        toMixed.apart(),
        trials.read(call, bundle / period),
        firstRows[b] * samples,
        samples,
        part);
    for (int i = 0; i <= waiting; i++) {
      int at = weightsAt(b - waiting + i);
      MAPS.plus(rows[b] * LANES, toWeights, at, part, i * rows[b] * LANES, toWeights, at);
    }
  }

  /** Writes the gradients of the weights and the taps to the call. */
  @Override
  public void end(KernelCall call) {
    float[] toTaps = filter.tapGradient();
    Arrays.fill(call.gradIn()[1], 0);
    Arrays.fill(call.gradIn()[2], 0);
    for (int series = 0; series < bundles.together() * bundles.channels(); series++) {
      int c = series % bundles.channels();
      for (int e = 0, at = weightAt(series); call.wants(1) && e < electrodes; e++, at += LANES) {
        call.gradIn()[1][c * electrodes + e] += toWeights[at];
      }
      for (int p = 0, at = tapAt(series); call.wants(2) && p < k; p++, at += LANES) {
        call.gradIn()[2][c * k + p] += toTaps[at];
      }
    }
  }

  private int weightsAt(int b) {
    return (b * bundles.together() * electrodes + firstRows[b]) * LANES;
  }

  /** Where the first weight lies of one of a group's series. */
  private int weightAt(int series) {
    int trial = series / bundles.channels();
    return (series / LANES * bundles.together() + trial) * electrodes * LANES + series % LANES;
  }

  private int tapAt(int series) {
    return series / LANES * k * LANES + series % LANES;
  }
}
