package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;
import static org.eegsweep.bigdl.kernels.SimdRoutines.PRODUCTS;
import static org.eegsweep.bigdl.kernels.SimdRoutines.SERIES;

import java.util.Arrays;
import java.util.List;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/**
 * An inverted bottleneck, one bundle of one example's wide channels at a time. Of the wide tensors
 * only the depthwise conv's output is stored; the backward pass mixes its input again.
 *
 * <p>Only the narrow tensors are moved onto the depthwise conv's {@link ConvGrid} and back. Their
 * gaps are zero, and the activation keeps zero, so the wide tensors get their padding for free.
 */
final class BottleneckKernel implements Kernel {
  private static final int TAPS = 6;
  private static final int PROJECTION = 7;

  /** So many steps go through several routines while they are in cache. */
  private static final int STRIP = 4800 / LANES;

  private final Node node;
  private final FoldedPointwiseNorm norm;
  private final ActivationCurve curve;
  private final DepthwiseBundles depthwise;
  private final BundleLayout bundles;

  // The numbers of channels.
  private final int inputs;
  private final int wide;
  private final int outputs;

  // The inputs lie on the grid from the first place up to the second, and the outputs from 0 up to
  // the third.
  private final int firstInput;
  private final int inputEnd;
  private final int outputEnd;

  /** The distance between two rows on the grid. */
  private final int pitch;

  private final int[] rowStarts;
  private final RunLayout inputRuns;
  private final RunLayout outputRuns;
  private final float[] ones;

  // Bundles of weights, and of their gradients: [inputs + 1] and [outputs] steps each.
  private final float[] expansion;
  private final float[] toExpansion;
  private final float[] projection;
  private final float[] toProjection;

  /** The depthwise conv's output, by example and bundle. */
  private float[] filtered = new float[0];

  // One example as rows on the grid. The first is the centred input with a row of ones.
  private final float[] centred;
  private final float[] gradOut;
  private final float[] wideRows;
  private final float[] narrowRows;

  /** One example's input, or its gradient, off the grid. */
  private final float[] dense;

  // One bundle on the grid.
  private final float[] activated;
  private final float[] toFiltered;

  // One strip of a bundle.
  private final float[] normalised = new float[STRIP * LANES];
  private final float[] toActivated = new float[(STRIP + 2) * LANES];
  private final float[] toNormalised = new float[STRIP * LANES];

  private final float[] part;
  private final float[] toFolded;
  private final float[] correction;

  BottleneckKernel(Node node, Op.InvertedBottleneck op) {
    ConvGrid grid = ConvGrid.of(node.operand(0).shape(), op.windows());
    this.node = node;
    this.inputs = node.operand(0).channels();
    this.wide = node.operand(1).channels();
    this.outputs = node.channels();
    this.norm = new FoldedPointwiseNorm(node, op.norm().norm());
    this.curve = new ActivationCurve(op.norm().activation());
    this.depthwise = new DepthwiseBundles(grid, wide, node.operand(TAPS).length());
    this.bundles = new BundleLayout(wide);
    this.firstInput = grid.inputs().first();
    this.inputEnd = grid.inputs().last() + 1;
    this.outputEnd = grid.lastOutput() + 1;
    this.pitch = SimdRoutines.skewed(Math.max(inputEnd, outputEnd));
    this.rowStarts = SimdRoutines.rows(wide, pitch);
    this.inputRuns = runs(inputs, grid.inputs().places());
    this.outputRuns = runs(outputs, grid.outputs());
    this.ones = new float[inputs];
    Arrays.fill(ones, 1);
    this.expansion = new float[bundles.count() * (inputs + 1) * LANES];
    this.toExpansion = new float[expansion.length];
    this.projection = new float[bundles.count() * outputs * LANES];
    this.toProjection = new float[projection.length];
    this.centred = new float[(inputs + 1) * pitch];
    for (int place : grid.inputs().places()) {
      centred[inputs * pitch + place] = 1;
    }
    this.gradOut = new float[outputs * pitch];
    this.wideRows = new float[wide * pitch];
    this.narrowRows = new float[Math.max(inputs, outputs) * pitch];
    this.dense = new float[node.operand(0).shape().size()];
    this.activated = new float[depthwise.steps() * LANES];
    this.toFiltered = new float[activated.length];
    this.part = new float[Math.max(inputs + 1, outputs) * LANES];
    this.toFolded = new float[wide * (inputs + 1)];
    this.correction = new float[inputs * (inputs + 1)];
  }

  @Override
  public void forward(KernelCall call) {
    int count = call.step().count(node);
    long needed = ((long) count * bundles.count() * outputEnd + 2) * LANES;
    if (filtered.length < needed) {
      filtered = new float[Math.toIntExact(needed)];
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
        for (int t = 0; t < outputEnd; t += STRIP) {
          int n = Math.min(STRIP, outputEnd - t);
          int at = filteredAt(example, b) + t * LANES;
          depthwise.forward(b, t, t + n, activated, filtered, at);
          bundles.unpack(b, n, filtered, at, wideRows, t, pitch);
        }
      }
      combine(outputs, wide, call.in()[PROJECTION], wide, 1, wideRows, 0, outputEnd);
      outputRuns.gather(narrowRows, 0, call.out(), example * node.shape().size());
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
      outputRuns.scatter(call.gradOut(), example * node.shape().size(), gradOut, 0);
      for (int b = 0; b < bundles.count(); b++) {
        backward(example, b);
      }
      if (call.wants(0)) {
        combine(inputs, wide, norm.folded(), 1, inputs + 1, wideRows, firstInput, inputEnd);
        inputRuns.gather(narrowRows, 0, call.gradIn()[0], example * dense.length);
      }
    }
    for (int b = 0; b < bundles.count(); b++) {
      bundles.unpack(b, inputs + 1, toExpansion, b * (inputs + 1) * LANES, toFolded, 0, inputs + 1);
    }
    norm.differentiate(call, toFolded, correction);
    depthwise.end(call.gradIn()[TAPS]);
    for (int i = 0; i < outputs * wide; i++) {
      call.setGradient(PROJECTION, i, toProjection[projectionAt(i)]);
    }
    for (int example = 0; call.wants(0) && example < count; example++) {
      int at = example * dense.length;
      centre(call, example);
      combine(inputs, inputs + 1, correction, inputs + 1, 1, centred, firstInput, inputEnd);
      inputRuns.gather(narrowRows, 0, dense, 0);
      MAPS.plus(dense.length, call.gradIn()[0], at, dense, 0, call.gradIn()[0], at);
    }
  }

  /** Leaves the gradient of one bundle's normalised values in the wide rows. */
  private void backward(int example, int b) {
    int at = b * outputs * LANES;
    int gAt = depthwise.margin() * LANES;
    SERIES.unmix(
        1, outputEnd, outputs, filtered, filteredAt(example, b), 0, gradOut, 0, pitch, part);
    MAPS.plus(outputs * LANES, toProjection, at, part, 0, toProjection, at);
    SERIES.mix(outputEnd, outputs, projection, at, gradOut, 0, pitch, toFiltered, gAt);
    at = b * (inputs + 1) * LANES;
    for (int t = firstInput; t < inputEnd; t += STRIP) {
      int n = Math.min(STRIP, inputEnd - t);
      expand(b, t, n);
      depthwise.backward(b, t, t + n, activated, toFiltered, gAt, toActivated);
      curve.slope(n * LANES, 1, 0, normalised, 0, toActivated, 0, toNormalised, 0);
      SERIES.unmix(1, n, inputs + 1, toNormalised, 0, 0, centred, t, pitch, part);
      MAPS.plus((inputs + 1) * LANES, toExpansion, at, part, 0, toExpansion, at);
      bundles.unpack(b, n, toNormalised, 0, wideRows, t, pitch);
    }
  }

  private void centre(KernelCall call, int example) {
    int n = dense.length / inputs;
    MAPS.rowAffine(
        inputs, n, ones, norm.shifts(), 0, call.in()[0], example * dense.length, dense, 0);
    inputRuns.scatter(dense, 0, centred, 0);
  }

  private void expand(int b) {
    for (int t = firstInput; t < inputEnd; t += STRIP) {
      expand(b, t, Math.min(STRIP, inputEnd - t));
    }
  }

  /** Computes n steps of a bundle's activations, from the place t on. */
  private void expand(int b, int t, int n) {
    int at = b * (inputs + 1) * LANES;
    SERIES.mix(n, inputs + 1, expansion, at, centred, t, pitch, normalised, 0);
    curve.apply(n * LANES, 1, 0, normalised, 0, activated, t * LANES);
  }

  /** Writes m narrow rows, each a weighted sum of k rows, between two places. */
  private void combine(
      int m, int k, float[] w, int wRow, int wStep, float[] rows, int first, int end) {
    PRODUCTS.multiply(
        m, end - first, k, w, 0, wRow, wStep, rows, first, rowStarts, narrowRows, first, pitch);
  }

  private RunLayout runs(int rows, int[] places) {
    return RunLayout.of(RunLayout.places(List.of(SimdRoutines.rows(rows, pitch), places)));
  }

  private int filteredAt(int example, int bundle) {
    return (example * bundles.count() + bundle) * outputEnd * LANES;
  }

  /** Where a weight of the last conv, {@code [outputs, wide]}, lies in its bundles. */
  private int projectionAt(int index) {
    int channel = index % wide;
    return (channel / LANES * outputs + index / wide) * LANES + channel % LANES;
  }
}
