package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;
import static org.eegsweep.bigdl.kernels.SimdRoutines.SERIES;

import java.util.Arrays;
import org.eegsweep.simd.BundleFilters;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Window;

/**
 * Computes the rewritten stem without its bias, one bundle of one trial's mixes at a time, so that
 * the mixes are filtered while they are in cache. The operands are the first three of {@code
 * Op.MixFilter}'s.
 */
final class StemFilters {

  private final StemInput trials;
  private final BundleLayout bundles;
  private final int electrodes;
  private final int samples;
  private final int outputs;
  private final int before;
  private final int k;

  /** The kernel length k, rounded up to a multiple of {@link BundleFilters#TAPS} with zero taps. */
  private final int padded;

  private final int line;

  // Indexed by bundle.
  private final float[] weights;
  private final float[] taps;
  private final float[] reversed;
  private final float[] toWeights;
  private final float[] toTaps;

  /** A line for each example and bundle, with zeros for the padding. */
  private float[] mixed = new float[0];

  private final float[] gradient;
  private final float[] toMixed;
  private final float[] part;

  StemFilters(Node node, Window window) {
    this.trials = new StemInput(node.operand(0));
    this.bundles = new BundleLayout(node.channels());
    this.electrodes = node.operand(0).channels();
    this.samples = node.operand(0).length();
    this.outputs = window.outputs(samples);
    this.before = window.before();
    this.k = window.kernel();
    this.padded = (k + BundleFilters.TAPS - 1) / BundleFilters.TAPS * BundleFilters.TAPS;
    this.line = (outputs + padded - 1) * LANES;
    this.weights = new float[bundles.count() * electrodes * LANES];
    this.taps = new float[bundles.count() * padded * LANES];
    this.reversed = new float[taps.length];
    this.toWeights = new float[weights.length];
    this.toTaps = new float[taps.length];
    this.gradient = new float[(outputs + k + padded) * LANES];
    this.toMixed = new float[2 * (samples + BundleFilters.TAPS) * LANES];
    this.part = new float[Math.max(k, 2 * electrodes + 3) * LANES];
  }

  BundleLayout bundles() {
    return bundles;
  }

  /** The length of a filtered mix. */
  int outputs() {
    return outputs;
  }

  /** Starts a pass: packs the weights and taps into bundles, and clears their gradients. */
  void begin(KernelCall call, int examples) {
    for (int b = 0; b < bundles.count(); b++) {
      bundles.pack(b, electrodes, call.in()[1], 0, weights, b * electrodes * LANES, 1);
      bundles.pack(b, k, call.in()[2], 0, taps, b * padded * LANES, 1);
      bundles.pack(b, k, call.in()[2], 0, reversed, (b * padded + k - 1) * LANES, -1);
    }
    trials.begin();
    Arrays.fill(toWeights, 0);
    Arrays.fill(toTaps, 0);
    int needed = Math.multiplyExact(examples * bundles.count(), line);
    if (mixed.length < needed) {
      mixed = new float[needed];
    }
  }

  /**
   * Writes one bundle of filtered mixes. y needs room for {@link BundleFilters#TAPS} steps more.
   */
  void forward(KernelCall call, int example, int bundle, float[] y, int yAt) {
    mix(call, example, bundle);
    SERIES.filter(
        outputs, padded, taps, bundle * padded * LANES, mixed, mixedAt(example, bundle), y, yAt);
  }

  /**
   * The buffer in which the caller puts a bundle's gradient, starting at {@link #gradientAt},
   * before {@link #backward}.
   */
  float[] gradient() {
    return gradient;
  }

  int gradientAt() {
    return k * LANES;
  }

  /**
   * Backpropagates one bundle. Each example's bundles must come in order, since they are
   * backpropagated through the mix two at a time.
   */
  void backward(KernelCall call, int example, int bundle) {
    int tapsAt = bundle * padded * LANES;
    SERIES.correlate(k, outputs, gradient, gradientAt(), mixed, mixedAt(example, bundle), part, 0);
    MAPS.plus(k * LANES, toTaps, tapsAt, part, 0, toTaps, tapsAt);

    SERIES.filter(
        samples,
        padded,
        reversed,
        tapsAt,
        gradient,
        gradientAt() + (before - k + 1) * LANES,
        toMixed,
        bundle % 2 * toMixed.length / 2);
    if (bundle % 2 == 1 || bundle == bundles.count() - 1) {
      int count = bundle % 2 + 1;
      SERIES.unmix(
          count,
          samples,
          electrodes,
          toMixed,
          toMixed.length / 2,
          trials.read(call, example),
          samples,
          part);
      int at = (bundle + 1 - count) * electrodes * LANES;
      MAPS.plus(count * electrodes * LANES, toWeights, at, part, 0, toWeights, at);
    }
  }

  /** Writes the gradients of the weights and the taps to the call. */
  void end(KernelCall call) {
    for (int b = 0; b < bundles.count(); b++) {
      if (call.wants(1)) {
        bundles.unpack(b, electrodes, toWeights, b * electrodes * LANES, 1, call.gradIn()[1], 0);
      }
      if (call.wants(2)) {
        bundles.unpack(b, k, toTaps, b * padded * LANES, 1, call.gradIn()[2], 0);
      }
    }
  }

  private void mix(KernelCall call, int example, int bundle) {
    SERIES.mix(
        samples,
        electrodes,
        weights,
        bundle * electrodes * LANES,
        trials.read(call, example),
        0,
        samples,
        mixed,
        mixedAt(example, bundle) + before * LANES);
  }

  private int mixedAt(int example, int bundle) {
    return (example * bundles.count() + bundle) * line;
  }
}
