package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;

import org.eegsweep.zoo.graph.Node;

/** The rows of a kernel's first operand, {@code [channels, time]}, as bundles. */
final class OperandBundles implements BundleSource {
  private final Node operand;
  private final BatchBundles bundles;
  private final float[] gradient;

  OperandBundles(Node operand, BatchBundles bundles) {
    this.operand = operand;
    this.bundles = bundles;
    this.gradient = new float[operand.length() * LANES];
  }

  @Override
  public BatchBundles bundles() {
    return bundles;
  }

  @Override
  public int outputs() {
    return operand.length();
  }

  @Override
  public void begin(KernelCall call, int examples) {}

  @Override
  public void forward(KernelCall call, int bundle, float[] y, int yAt) {
    bundles.pack(bundle, call.step().count(operand), outputs(), call.in()[0], y, yAt);
  }

  @Override
  public float[] gradient() {
    return gradient;
  }

  @Override
  public void backward(KernelCall call, int bundle) {
    if (call.wants(0)) {
      bundles.unpack(bundle, call.step().count(operand), outputs(), gradient, call.gradIn()[0]);
    }
  }

  @Override
  public void end(KernelCall call) {}
}
