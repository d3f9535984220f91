package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;

import java.util.Optional;
import org.eegsweep.zoo.graph.Op;

/** Dropout on other bundles, with the mask that {@link DropoutKernel} has for their rows. */
final class DroppedBundles implements BundleSource {
  private final BundleSource source;
  private final Op.Dropout op;

  /** The mask's key in this pass, unless dropout is off. */
  private Optional<Long> key = Optional.empty();

  DroppedBundles(BundleSource source, Op.Dropout op) {
    this.source = source;
    this.op = op;
  }

  @Override
  public BatchBundles bundles() {
    return source.bundles();
  }

  @Override
  public int outputs() {
    return source.outputs();
  }

  @Override
  public void begin(KernelCall call, int examples) {
    source.begin(call, examples);
    key = call.step().noise().at(op.site()).map(draws -> draws.bits());
  }

  @Override
  public void forward(KernelCall call, int bundle, float[] y, int yAt) {
    source.forward(call, bundle, y, yAt);
    drop(bundle, y, yAt);
  }

  @Override
  public float[] gradient() {
    return source.gradient();
  }

  @Override
  public int gradientAt(int bundle) {
    return source.gradientAt(bundle);
  }

  @Override
  public void backward(KernelCall call, int bundle) {
    drop(bundle, gradient(), gradientAt(bundle));
    source.backward(call, bundle);
  }

  @Override
  public void end(KernelCall call) {
    source.end(call);
  }

  private void drop(int bundle, float[] values, int at) {
    if (key.isPresent()) {
      int first = bundles().firstRow(bundle) * outputs();
      MAPS.dropBundle(outputs(), op.rate(), key.get(), first, values, at);
    }
  }
}
