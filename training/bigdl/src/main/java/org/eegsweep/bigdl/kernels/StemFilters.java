package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.Routines.LANES;
import static org.eegsweep.bigdl.kernels.Routines.MAPS;
import static org.eegsweep.bigdl.kernels.Routines.SERIES;

import java.util.Arrays;
import org.eegsweep.simd.Series;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Window;

/**
 * The rewritten stem without its bias, a bundle of mixes of one trial at a time, so that they are
 * filtered while they are in cache. Its operands are the first three of {@link Op.MixFilter}'s.
 */
final class StemFilters {
  /** Mixes that outgrow the last cache are made again for the backward pass: that is faster. */
  private static final int KEPT_FLOATS = 1 << 20;

  private final Bundles bundles;
  private final int electrodes;
  private final int samples;
  private final int outputs;
  private final int before;
  private final int k;

  /** k, and the zeros that fill it up. */
  private final int padded;

  private final int line;

  // By bundle.
  private final float[] weights;
  private final float[] taps;
  private final float[] reversed;
  private final float[] toWeights;
  private final float[] toTaps;

  /** Lines with zeros for the padding: one for each example and bundle, or else a single one. */
  private float[] mixed = new float[0];

  private boolean keeps;
  private final float[] gradient;
  private final float[] toMixed;
  private final float[] part;

  StemFilters(Node node, Window window) {
    this.bundles = new Bundles(node.channels());
    this.electrodes = node.operand(0).channels();
    this.samples = node.operand(0).length();
    this.outputs = window.outputs(samples);
    this.before = window.before();
    this.k = window.kernel();
    this.padded = (k + Series.TAPS - 1) / Series.TAPS * Series.TAPS;
    this.line = (outputs + padded - 1) * LANES;
    this.weights = new float[bundles.count() * electrodes * LANES];
    this.taps = new float[bundles.count() * padded * LANES];
    this.reversed = new float[taps.length];
    this.toWeights = new float[weights.length];
    this.toTaps = new float[taps.length];
    this.gradient = new float[(outputs + k + padded) * LANES];
    this.toMixed = new float[(samples + Series.TAPS) * LANES];
    this.part = new float[Math.max(k, electrodes + 3) * LANES];
  }

  Bundles bundles() {
    return bundles;
  }

  /** The length of a filtered mix. */
  int outputs() {
    return outputs;
  }

  /** Takes in the weights of a pass. */
  void begin(Call call, int examples) {
    for (int b = 0; b < bundles.count(); b++) {
      bundles.pack(b, electrodes, call.in()[1], 0, weights, b * electrodes * LANES, 1);
      bundles.pack(b, k, call.in()[2], 0, taps, b * padded * LANES, 1);
      bundles.pack(b, k, call.in()[2], 0, reversed, (b * padded + k - 1) * LANES, -1);
    }
    Arrays.fill(toWeights, 0);
    Arrays.fill(toTaps, 0);
    keeps = call.step().training() && (long) examples * bundles.count() * line <= KEPT_FLOATS;
    int needed = keeps ? examples * bundles.count() * line : line;
    if (mixed.length < needed) {
      mixed = new float[needed];
    }
  }

  /** Writes one bundle of filtered mixes. y needs room for {@link Series#TAPS} steps more. */
  void forward(Call call, int example, int bundle, float[] y, int yAt) {
    mix(call, example, bundle);
    SERIES.filter(
        outputs, padded, taps, bundle * padded * LANES, mixed, mixedAt(example, bundle), y, yAt);
  }

  /**
   * Where the caller puts a bundle's gradient, from {@link #gradientAt}, before {@link #backward}.
   */
  float[] gradient() {
    return gradient;
  }

  int gradientAt() {
    return k * LANES;
  }

  void backward(Call call, int example, int bundle) {
    if (!keeps) {
      mix(call, example, bundle);
    }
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
        0);
    SERIES.unmix(
        samples,
        electrodes,
        toMixed,
        0,
        call.in()[0],
        example * electrodes * samples,
        samples,
        part,
        0);
    int weightsAt = bundle * electrodes * LANES;
    MAPS.plus(electrodes * LANES, toWeights, weightsAt, part, 0, toWeights, weightsAt);
  }

  /** Hands over the gradients of the weights and the taps. */
  void end(Call call) {
    for (int b = 0; b < bundles.count(); b++) {
      if (call.wants(1)) {
        bundles.unpack(b, electrodes, toWeights, b * electrodes * LANES, 1, call.gradIn()[1], 0);
      }
      if (call.wants(2)) {
        bundles.unpack(b, k, toTaps, b * padded * LANES, 1, call.gradIn()[2], 0);
      }
    }
  }

  private void mix(Call call, int example, int bundle) {
    SERIES.mix(
        samples,
        electrodes,
        weights,
        bundle * electrodes * LANES,
        call.in()[0],
        example * electrodes * samples,
        samples,
        mixed,
        mixedAt(example, bundle) + before * LANES);
  }

  private int mixedAt(int example, int bundle) {
    return keeps ? (example * bundles.count() + bundle) * line : 0;
  }
}
