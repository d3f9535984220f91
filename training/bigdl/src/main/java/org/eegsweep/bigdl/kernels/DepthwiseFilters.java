package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;

import org.eegsweep.bigdl.kernels.SeriesFilter.Lines;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;
import org.eegsweep.zoo.graph.Window;

/** A depthwise conv without a bias, of other bundles that examples do not share. */
final class DepthwiseFilters implements BundleSource {
  private final BundleSource source;
  private final BatchBundles bundles;
  private final boolean sourceLearns;

  /** The operand that has the taps. */
  private final int operand;

  private final int k;
  private final int outputs;
  private final SeriesFilter filter;
  private final float[] taps;

  DepthwiseFilters(BundleSource source, Node node, Window window, int operand) {
    this.source = source;
    this.bundles = source.bundles();
    this.sourceLearns = node.operand(0).learns();
    this.operand = operand;
    this.k = window.kernel();
    this.outputs = node.length();
    this.filter = SeriesFilter.of(window, source.outputs(), bundles.period());
    this.taps = new float[bundles.period() * k * LANES];
  }

  /** A {@link SeriesFilter} has no stride or dilation, and each of its outputs reads the series. */
  static boolean fits(Node node) {
    if (!(node.op() instanceof Op.Convolve op) || op.windows().size() > 1) {
      return false;
    }
    Window window = op.windows().get(0);
    return node.operands().size() == 2
        && op.groups() == node.channels()
        && op.groups() == node.operand(0).channels()
        && window.stride() == 1
        && window.dilation() == 1
        && Math.max(window.before(), window.after()) < window.kernel();
  }

  @Override
  public BatchBundles bundles() {
    return bundles;
  }

  @Override
  public int outputs() {
    return outputs;
  }

  @Override
  public void begin(KernelCall call, int examples) {
    source.begin(call, examples);
    for (int b = 0; b < bundles.period(); b++) {
      bundles.pack(b, 1, k, call.in()[operand], taps, b * k * LANES);
    }
    filter.begin(taps, bundles.count(examples));
  }

  @Override
  public void forward(KernelCall call, int bundle, float[] y, int yAt) {
    Lines input = filter.input(bundle);
    source.forward(call, bundle, input.values(), input.at());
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
    filter.backward(bundle, 0);
    if (sourceLearns) {
      Lines toInput = filter.inputGradient();
      System.arraycopy(
          toInput.values(),
          toInput.at(),
          source.gradient(),
          source.gradientAt(bundle),
          source.outputs() * LANES);
      source.backward(call, bundle);
    }
  }

  @Override
  public void end(KernelCall call) {
    if (sourceLearns) {
      source.end(call);
    }
    float[] toTaps = filter.tapGradient();
    for (int i = 0; call.wants(operand) && i < bundles.channels() * k; i++) {
      int c = i / k;
      call.gradIn()[operand][i] = toTaps[(c / LANES * k + i % k) * LANES + c % LANES];
    }
  }
}
