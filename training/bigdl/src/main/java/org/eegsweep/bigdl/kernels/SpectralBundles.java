package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;

import java.util.OptionalInt;
import org.eegsweep.zoo.graph.Node;

/**
 * The output of a {@link SpectralConv}, {@code [channels, time]}, without its bias. The transforms
 * work on bundles, so the output is never transposed into rows. The operands are the conv's.
 */
final class SpectralBundles implements BundleSource {
  private final Node node;
  private final BatchBundles bundles;
  private final SpectralPlanes output;
  private final SpectralConv conv;
  private final int period;

  /** One bundle's gradient. The steps after the last output stay zero. */
  private final float[] gradient;

  SpectralBundles(Node node, Spectrum spectrum) {
    this.node = node;
    this.bundles = BatchBundles.unshared(node.channels());
    this.output = SpectralPlanes.ofOutputBundles(node, spectrum);
    this.conv = new SpectralConv(node, spectrum, output);
    this.period = bundles.period();
    this.gradient = new float[spectrum.span(node.length()) * LANES];
  }

  @Override
  public BatchBundles bundles() {
    return bundles;
  }

  @Override
  public OptionalInt bias() {
    return node.operands().size() > 2 ? OptionalInt.of(2) : OptionalInt.empty();
  }

  @Override
  public int outputs() {
    return node.length();
  }

  @Override
  public void begin(KernelCall call, int examples) {
    conv.beginForward(call, examples);
  }

  @Override
  public void forward(KernelCall call, int bundle, float[] y, int yAt) {
    int series = bundle / period;
    if (bundle % period == 0) {
      conv.forward(call, series);
    }
    float[] line =
        output.synthesiseBundle(
            conv.products(), conv.firstBlock(series), bundles.firstChannel(bundle));
    System.arraycopy(line, 0, y, yAt, outputs() * LANES);
  }

  @Override
  public float[] gradient() {
    return gradient;
  }

  @Override
  public void backward(KernelCall call, int bundle) {
    int series = bundle / period;
    if (bundle == 0) {
      conv.beginBackward(call);
    }
    output.analyseBundle(
        gradient, conv.products(), conv.firstBlock(series), bundles.firstChannel(bundle));
    if (bundle % period == period - 1) {
      conv.backward(call, series);
    }
  }

  @Override
  public void end(KernelCall call) {
    conv.endBackward(call);
  }
}
