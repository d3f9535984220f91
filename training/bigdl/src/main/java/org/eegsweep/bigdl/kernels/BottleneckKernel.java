package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MOVES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.PRODUCTS;
import static org.eegsweep.bigdl.kernels.SimdRoutines.RUNS;
import static org.eegsweep.bigdl.kernels.SimdRoutines.SERIES;
import static org.eegsweep.simd.RunFilters.RUN;

import java.util.Arrays;
import org.eegsweep.bigdl.kernels.RunConv.Inlet;
import org.eegsweep.zoo.graph.Activation;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;
import org.eegsweep.zoo.graph.Shape;

/**
 * An inverted bottleneck, one bundle of one example's wide channels at a time. Of the wide tensors
 * only the depthwise conv's output is stored; the backward pass mixes its input again.
 *
 * <p>A channel's values are filled up to whole runs. The narrow rows have zeros there, so that
 * those places add nothing to a gradient.
 */
final class BottleneckKernel implements Kernel {
  private static final int TAPS = 6;
  private static final int PROJECTION = 7;

  private final Node node;
  private final FoldedPointwiseNorm norm;
  private final ActivationCurve curve;

  /** A ReLU is part of the mix. Its slope can then be read from its result. */
  private final boolean rectifies;

  private final DepthwiseBundles depthwise;
  private final BundleLayout bundles;
  private final BundleProjection toOutputs;
  private final BundleProjection toInputs;

  // The numbers of channels.
  private final int inputs;
  private final int wide;
  private final int outputs;

  // The numbers of runs of one channel.
  private final int inputRuns;
  private final int outputRuns;

  /** The distance between two channels' rows. */
  private final int pitch;

  private final int[] rowStarts;
  private final RunLayout inputRows;
  private final RunLayout outputRows;
  private final float[] ones;

  // Bundles of weights, and of their gradients: [inputs + 1] and [outputs] steps each.
  private final float[] expansion;
  private final float[] toExpansion;
  private final float[] projection;
  private final float[] toProjection;

  /** The depthwise conv's output, by example and bundle. */
  private float[] filtered = new float[0];

  // One example as rows of whole runs. The first is the centred input with a row of ones.
  private final float[] centred;
  private final float[] gradOut;
  private final float[] narrowRows;

  /** One example's input, or its gradient, as the tensor has it. */
  private final float[] dense;

  /** The gradient of one example's normalised values, by bundle. */
  private final float[] toNormalised;

  // One bundle.
  private final Inlet normalised;
  private final float[] activated;
  private final float[] toActivated;

  private final float[] part;
  private final float[] toFolded;
  private final float[] correction;

  BottleneckKernel(Node node, Op.InvertedBottleneck op) {
    Shape input = node.operand(0).shape();
    this.node = node;
    this.inputs = node.operand(0).channels();
    this.wide = node.operand(1).channels();
    this.outputs = node.channels();
    this.norm = new FoldedPointwiseNorm(node, op.norm().norm());
    this.curve = new ActivationCurve(op.norm().activation());
    this.rectifies = op.norm().activation() == Activation.RELU;
    this.depthwise = new DepthwiseBundles(input, node.shape(), op.windows(), wide);
    this.bundles = new BundleLayout(wide);
    this.inputRuns = RunPlan.runs(input.after(0));
    this.outputRuns = RunPlan.runs(node.shape().after(0));
    this.pitch = SimdRoutines.skewed(Math.max(inputRuns, outputRuns) * RUN);
    this.rowStarts = SimdRoutines.rows(inputs + 1, pitch);
    this.toOutputs = new BundleProjection(wide, outputs, outputRuns);
    this.toInputs = new BundleProjection(wide, inputs, inputRuns);
    this.inputRows = rows(input);
    this.outputRows = rows(node.shape());
    this.ones = new float[inputs];
    Arrays.fill(ones, 1);
    this.expansion = new float[bundles.count() * (inputs + 1) * LANES];
    this.toExpansion = new float[expansion.length];
    this.projection = new float[bundles.count() * outputs * LANES];
    this.toProjection = new float[projection.length];
    this.centred = new float[(inputs + 1) * pitch];
    Arrays.fill(centred, inputs * pitch, inputs * pitch + input.after(0), 1);
    this.gradOut = new float[outputs * pitch];
    this.toNormalised = new float[bundles.count() * inputRuns * RUN * LANES];
    this.narrowRows = new float[Math.max(inputs, outputs) * pitch];
    this.dense = new float[input.size()];
    this.normalised = Inlet.dense(input.after(0));
    this.activated = rectifies ? normalised.values() : new float[normalised.values().length];
    this.toActivated = new float[activated.length];
    this.part = new float[Math.max(expansion.length, projection.length)];
    this.toFolded = new float[wide * (inputs + 1)];
    this.correction = new float[inputs * (inputs + 1)];
  }

  @Override
  public void forward(KernelCall call) {
    int count = call.step().count(node);
    long needed = (long) count * bundles.count() * outputRuns * RUN * LANES;
    if (filtered.length < needed) {
      filtered = new float[Math.toIntExact(needed)];
    }
    norm.fold(call, count);
    depthwise.begin(call.in()[TAPS]);
    toOutputs.load(call.in()[PROJECTION], wide, 1);
    for (int b = 0; b < bundles.count(); b++) {
      bundles.pack(b, inputs + 1, norm.folded(), expansion, b * (inputs + 1) * LANES);
    }
    if (rectifies) { // A bent mix is twice the ReLU.
      MAPS.affine(expansion.length, 0.5f, 0, expansion, 0, expansion, 0);
    }
    for (int example = 0; example < count; example++) {
      centre(call, example);
      for (int b = 0; b < bundles.count(); b++) {
        feed(b);
        depthwise.forward(b, filtered, filteredAt(example, b));
      }
      toOutputs.apply(filtered, filteredAt(example, 0), narrowRows, pitch);
      outputRows.gather(narrowRows, 0, call.out(), example * node.shape().size());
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
    toInputs.load(norm.folded(), 1, inputs + 1);
    Arrays.fill(toExpansion, 0);
    Arrays.fill(toProjection, 0);
    for (int example = 0; example < count; example++) {
      centre(call, example);
      outputRows.scatter(call.gradOut(), example * node.shape().size(), gradOut, 0);
      for (int b = 0; b < bundles.count(); b++) {
        backward(b);
      }
      addSums(outputRuns, filtered, filteredAt(example, 0), gradOut, toProjection);
      addSums(inputRuns, toNormalised, 0, centred, toExpansion);
      if (call.wants(0)) {
        toInputs.apply(toNormalised, 0, narrowRows, pitch);
        inputRows.gather(narrowRows, 0, call.gradIn()[0], example * dense.length);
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
      int k = inputs + 1;
      PRODUCTS.multiply(
          inputs,
          inputRuns * RUN,
          k,
          correction,
          0,
          k,
          1,
          centred,
          0,
          rowStarts,
          narrowRows,
          0,
          pitch);
      inputRows.gather(narrowRows, 0, dense, 0);
      MAPS.plus(dense.length, call.gradIn()[0], at, dense, 0, call.gradIn()[0], at);
    }
  }

  /** Writes one bundle of {@link #toNormalised}. */
  private void backward(int b) {
    Inlet g = depthwise.gradient();
    RUNS.mix(outputs, projection, b * outputs * LANES, gradOut, pitch, 0, g.values(), g.places());
    activate(b);
    depthwise.backward(b, activated, toActivated);
    int n = activated.length;
    curve.slope(n, 1, 0, normalised.values(), 0, toActivated, 0, toNormalised, b * n);
  }

  /** Adds the product of each wide channel with each narrow row, over so many runs, to the sums. */
  private void addSums(int runs, float[] bundled, int at, float[] rows, float[] sums) {
    int n = runs * RUN;
    SERIES.unmix(
        bundles.count(), n, rows.length / pitch, bundled, at, n * LANES, rows, 0, pitch, part);
    MAPS.plus(sums.length, sums, 0, part, 0, sums, 0);
  }

  private void centre(KernelCall call, int example) {
    int n = dense.length / inputs;
    MAPS.rowAffine(
        inputs, n, ones, norm.shifts(), 0, call.in()[0], example * dense.length, dense, 0);
    inputRows.scatter(dense, 0, centred, 0);
  }

  /** Puts a bundle's activations into the depthwise conv. */
  private void feed(int b) {
    Inlet inlet = depthwise.input();
    if (rectifies) {
      expand(b, inlet);
    } else {
      activate(b);
      MOVES.scatter(RUN * LANES, inlet.places(), activated, 0, inlet.values(), 0);
    }
  }

  /** Computes a bundle of {@link #normalised} and {@link #activated}. */
  private void activate(int b) {
    expand(b, normalised);
    if (!rectifies) {
      curve.apply(activated.length, 1, 0, normalised.values(), 0, activated, 0);
    }
  }

  private void expand(int b, Inlet to) {
    int k = inputs + 1;
    RUNS.mix(
        k, expansion, b * k * LANES, centred, pitch, rectifies ? 1 : 0, to.values(), to.places());
  }

  private RunLayout rows(Shape narrow) {
    return new RunLayout(SimdRoutines.rows(narrow.size(0), pitch), narrow.after(0));
  }

  private int filteredAt(int example, int bundle) {
    return (example * bundles.count() + bundle) * outputRuns * RUN * LANES;
  }

  /** Where a weight of the last conv, {@code [outputs, wide]}, lies in its bundles. */
  private int projectionAt(int index) {
    int channel = index % wide;
    return (channel / LANES * outputs + index / wide) * LANES + channel % LANES;
  }
}
