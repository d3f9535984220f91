package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;
import static org.eegsweep.bigdl.kernels.SimdRoutines.SERIES;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.eegsweep.simd.BundleFilters;
import org.eegsweep.simd.Prefetch;
import org.eegsweep.simd.RunFilters;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;
import org.eegsweep.zoo.graph.Window;

/** A 1×1 conv without its bias, of other bundles that examples do not share. It keeps its input. */
final class PointwiseBundles implements BundleSource {
  private final BundleSource source;
  private final BatchBundles bundles;
  private final boolean sourceLearns;

  /** The operand that has the weights. */
  private final int operand;

  private final OptionalInt bias;
  private final int inputs;
  private final int steps;
  private final int line;

  // An example's numbers of bundles.
  private final int inBundles;
  private final int outBundles;

  private final BundleMix mix;
  private final BundleMix transposed;

  /** One example's bundles. */
  private final float[] gradient;

  // For each bundle of the output, a step for each lane of the input.
  private final float[] part;
  private final float[] toWeights;

  /** The batch's bundles. */
  private float[] kept = new float[0];

  PointwiseBundles(BundleSource source, Node node, int operand) {
    this.source = source;
    this.bundles = BatchBundles.unshared(node.channels());
    this.sourceLearns = node.operand(0).learns();
    this.operand = operand;
    this.bias = node.operands().size() > 2 ? OptionalInt.of(operand + 1) : OptionalInt.empty();
    this.inputs = node.operand(0).channels();
    this.steps = node.length();
    this.line = steps * LANES;
    this.inBundles = source.bundles().period();
    this.outBundles = bundles.period();
    this.mix = new BundleMix(inputs, node.channels(), steps);
    this.transposed = new BundleMix(node.channels(), inputs, steps);
    this.gradient = new float[outBundles * line];
    this.part = new float[outBundles * inBundles * LANES * LANES];
    this.toWeights = new float[part.length];
  }

  /** Whether a node is an ungrouped 1×1 conv over time, whose channels fill most lanes. */
  static boolean fits(Node node) {
    return node.op() instanceof Op.Convolve op
        && op.groups() == 1
        && op.windows().equals(List.of(Window.of(1)))
        && node.length() >= RunFilters.RUN
        && BatchBundles.fillMostLanes(node.channels())
        && BatchBundles.fillMostLanes(node.operand(0).channels());
  }

  @Override
  public BatchBundles bundles() {
    return bundles;
  }

  @Override
  public OptionalInt bias() {
    return bias;
  }

  @Override
  public int outputs() {
    return steps;
  }

  @Override
  public void begin(KernelCall call, int examples) {
    source.begin(call, examples);
    mix.load(call.in()[operand], inputs, 1);
    transposed.load(call.in()[operand], 1, inputs);
    Arrays.fill(toWeights, 0);
    int size = Math.multiplyExact(examples * inBundles, line) + BundleFilters.TAPS * LANES;
    if (kept.length < size) {
      kept = new float[size];
    }
  }

  @Override
  public void forward(KernelCall call, int bundle, float[] y, int yAt) {
    int first = bundle / outBundles * inBundles;
    for (int b = first; bundle % outBundles == 0 && b < first + inBundles; b++) {
      source.forward(call, b, kept, b * line);
    }
    mix.apply(bundle % outBundles, steps, kept, first * line, y, yAt);
  }

  @Override
  public float[] gradient() {
    return gradient;
  }

  @Override
  public int gradientAt(int bundle) {
    return bundle % outBundles * line;
  }

  @Override
  public void backward(KernelCall call, int bundle) {
    if (bundle % outBundles < outBundles - 1) {
      return;
    }
    int first = bundle / outBundles * inBundles;
    if (call.wants(operand)) {
      addWeightGradient(first * line);
    }
    for (int b = 0; sourceLearns && b < inBundles; b++) {
      transposed.apply(b, steps, gradient, 0, source.gradient(), source.gradientAt(first + b));
      source.backward(call, first + b);
    }
  }

  /** A bundle is a matrix {@code [steps, lanes]}, whose rows the output's gradient mixes. */
  private void addWeightGradient(int at) {
    Prefetch.range(inBundles * line, kept, at);
    for (int out = 0, to = 0; out < outBundles; out++) {
      for (int in = 0; in < inBundles; in++, to += LANES * LANES) {
        SERIES.mix(LANES, steps, gradient, out * line, kept, at + in * line, LANES, part, to);
      }
    }
    MAPS.plus(part.length, toWeights, 0, part, 0, toWeights, 0);
  }

  @Override
  public void end(KernelCall call) {
    if (sourceLearns) {
      source.end(call);
    }
    for (int o = 0; call.wants(operand) && o < bundles.channels(); o++) {
      for (int c = 0; c < inputs; c++) {
        call.gradIn()[operand][o * inputs + c] =
            toWeights[(o / LANES * inBundles * LANES + c) * LANES + o % LANES];
      }
    }
  }
}
