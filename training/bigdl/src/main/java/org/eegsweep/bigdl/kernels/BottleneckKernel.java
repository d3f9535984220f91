package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;
import static org.eegsweep.bigdl.kernels.SimdRoutines.PRODUCTS;
import static org.eegsweep.bigdl.kernels.SimdRoutines.SERIES;

import java.util.Arrays;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/**
 * An inverted bottleneck, one bundle of one example's wide channels at a time. Of the wide tensors
 * only the depthwise conv's output is stored; the backward pass mixes its input again.
 */
final class BottleneckKernel implements Kernel {
  private static final int TAPS = 6;
  private static final int PROJECTION = 7;

  private final Node node;
  private final FoldedPointwiseNorm norm;
  private final ActivationCurve curve;
  private final DepthwiseBundles depthwise;
  private final BundleLayout bundles;

  // The numbers of channels, and of positions before and after the depthwise conv.
  private final int inputs;
  private final int wide;
  private final int outputs;
  private final int before;
  private final int after;

  private final int pitch;
  private final int[] wideStarts;
  private final int[] centredStarts;
  private final float[] ones;

  // Bundles of weights, and of their gradients: [inputs + 1] and [outputs] steps each.
  private final float[] expansion;
  private final float[] toExpansion;
  private final float[] projection;
  private final float[] toProjection;

  /** The depthwise conv's output, by example and bundle. */
  private float[] filtered = new float[0];

  // One example as rows: the centred input with a row of ones, its gradient, and the wide channels.
  private final float[] centred;
  private final float[] toCentred;
  private final float[] wideRows;

  // One bundle.
  private final float[] normalised;
  private final float[] activated;
  private final float[] toFiltered;
  private final float[] toActivated;

  private final float[] part;
  private final float[] toFolded;
  private final float[] correction;

  BottleneckKernel(Node node, Op.InvertedBottleneck op) {
    this.node = node;
    this.inputs = node.operand(0).channels();
    this.wide = node.operand(1).channels();
    this.outputs = node.channels();
    this.before = node.operand(0).shape().after(0);
    this.after = node.shape().after(0);
    this.norm = new FoldedPointwiseNorm(node, op.norm().norm());
    this.curve = new ActivationCurve(op.norm().activation());
    this.depthwise = new DepthwiseBundles(node.operand(0).shape().with(0, wide), op.windows());
    this.bundles = new BundleLayout(wide);
    this.pitch = SimdRoutines.skewed(Math.max(before, after));
    this.wideStarts = SimdRoutines.rows(wide, pitch);
    this.centredStarts = SimdRoutines.rows(inputs + 1, before);
    this.ones = new float[inputs];
    Arrays.fill(ones, 1);
    this.expansion = new float[bundles.count() * (inputs + 1) * LANES];
    this.toExpansion = new float[expansion.length];
    this.projection = new float[bundles.count() * outputs * LANES];
    this.toProjection = new float[projection.length];
    this.centred = new float[(inputs + 1) * before];
    Arrays.fill(centred, 1);
    this.toCentred = new float[inputs * before];
    this.wideRows = new float[wide * pitch];
    this.normalised = new float[before * LANES];
    this.activated = new float[normalised.length];
    this.toActivated = new float[normalised.length];
    this.toFiltered = new float[after * LANES];
    this.part = new float[(Math.max(inputs + 1, outputs) + 3) * LANES];
    this.toFolded = new float[wide * (inputs + 1)];
    this.correction = new float[inputs * (inputs + 1)];
  }

  @Override
  public void forward(KernelCall call) {
    int count = call.step().count(node);
    if (filtered.length < (long) count * bundles.count() * toFiltered.length) {
      filtered = new float[Math.multiplyExact(count * bundles.count(), toFiltered.length)];
    }
    norm.fold(call, count);
    depthwise.begin(call.in()[TAPS]);
    for (int b = 0; b < bundles.count(); b++) {
      bundles.pack(b, inputs + 1, norm.folded(), expansion, b * (inputs + 1) * LANES);
    }
    for (int example = 0; example < count; example++) {
      centre(call, example);
      for (int b = 0; b < bundles.count(); b++) {
        expand(b);
        depthwise.forward(b, activated, filtered, filteredAt(example, b));
        bundles.unpack(b, after, filtered, filteredAt(example, b), wideRows, pitch);
      }
      PRODUCTS.multiply(
          outputs,
          after,
          wide,
          call.in()[PROJECTION],
          0,
          wide,
          1,
          wideRows,
          0,
          wideStarts,
          call.out(),
          example * outputs * after,
          after);
    }
  }

  @Override
  public void settle(KernelCall call) {
    norm.settle(call);
  }

  @Override
  public void backward(KernelCall call) {
    int count = call.step().count(node);
    for (int i = 0; i < outputs * wide; i++) {
      projection[projectionAt(i)] = call.in()[PROJECTION][i];
    }
    Arrays.fill(toExpansion, 0);
    Arrays.fill(toProjection, 0);
    for (int example = 0; example < count; example++) {
      centre(call, example);
      for (int b = 0; b < bundles.count(); b++) {
        backward(call, example, b);
      }
      if (call.wants(0)) {
        PRODUCTS.multiply(
            inputs,
            before,
            wide,
            norm.folded(),
            0,
            1,
            inputs + 1,
            wideRows,
            0,
            wideStarts,
            call.gradIn()[0],
            example * toCentred.length,
            before);
      }
    }
    for (int b = 0; b < bundles.count(); b++) {
      bundles.unpack(b, inputs + 1, toExpansion, b * (inputs + 1) * LANES, toFolded, inputs + 1);
    }
    norm.differentiate(call, toFolded, correction);
    depthwise.end(call.gradIn()[TAPS]);
    for (int i = 0; i < outputs * wide; i++) {
      call.setGradient(PROJECTION, i, toProjection[projectionAt(i)]);
    }
    for (int example = 0; call.wants(0) && example < count; example++) {
      int at = example * toCentred.length;
      centre(call, example);
      PRODUCTS.multiply(
          inputs,
          before,
          inputs + 1,
          correction,
          0,
          inputs + 1,
          1,
          centred,
          0,
          centredStarts,
          toCentred,
          0,
          before);
      MAPS.plus(toCentred.length, call.gradIn()[0], at, toCentred, 0, call.gradIn()[0], at);
    }
  }

  /** Leaves the gradient of one bundle's normalised values in the wide rows. */
  private void backward(KernelCall call, int example, int b) {
    int gAt = example * outputs * after;
    int at = b * outputs * LANES;
    SERIES.unmix(
        1, after, outputs, filtered, filteredAt(example, b), 0, call.gradOut(), gAt, after, part);
    MAPS.plus(outputs * LANES, toProjection, at, part, 0, toProjection, at);
    SERIES.mix(after, outputs, projection, at, call.gradOut(), gAt, after, toFiltered, 0);
    expand(b);
    depthwise.backward(b, activated, toFiltered, toActivated);
    float[] toNormalised = activated;
    curve.slope(normalised.length, 1, 0, normalised, 0, toActivated, 0, toNormalised, 0);
    at = b * (inputs + 1) * LANES;
    SERIES.unmix(1, before, inputs + 1, toNormalised, 0, 0, centred, 0, before, part);
    MAPS.plus((inputs + 1) * LANES, toExpansion, at, part, 0, toExpansion, at);
    bundles.unpack(b, before, toNormalised, 0, wideRows, pitch);
  }

  private void centre(KernelCall call, int example) {
    MAPS.rowAffine(
        inputs,
        before,
        ones,
        norm.shifts(),
        0,
        call.in()[0],
        example * toCentred.length,
        centred,
        0);
  }

  private void expand(int b) {
    SERIES.mix(
        before, inputs + 1, expansion, b * (inputs + 1) * LANES, centred, 0, before, normalised, 0);
    curve.apply(normalised.length, 1, 0, normalised, 0, activated, 0);
  }

  private int filteredAt(int example, int bundle) {
    return (example * bundles.count() + bundle) * toFiltered.length;
  }

  /** Where a weight of the last conv, {@code [outputs, wide]}, lies in its bundles. */
  private int projectionAt(int index) {
    int channel = index % wide;
    return (channel / LANES * outputs + index / wide) * LANES + channel % LANES;
  }
}
