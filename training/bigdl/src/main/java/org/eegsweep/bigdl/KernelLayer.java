package org.eegsweep.bigdl;

import com.intel.analytics.bigdl.dllib.nn.abstractnn.Activity;
import java.util.List;
import java.util.function.Supplier;
import org.eegsweep.bigdl.kernels.BatchPass;
import org.eegsweep.bigdl.kernels.Kernel;
import org.eegsweep.bigdl.kernels.KernelCall;
import org.eegsweep.bigdl.kernels.Kernels;
import org.eegsweep.zoo.graph.Node;

/**
 * A layer that computes one operation, with a kernel that works directly on the tensors' backing
 * arrays.
 */
final class KernelLayer extends NodeLayer {
  private static final float[] NONE = new float[0];

  private final Node node;
  private final Kernel kernel;
  private final Supplier<BatchPass> step;
  private final List<BatchBuffer> gradients;
  private final float[][] in;
  private final float[][] gradIn;
  private int examples;

  KernelLayer(Node node, Supplier<BatchPass> step) {
    super(node);
    this.node = node;
    this.kernel = Kernels.of(node);
    this.step = step;
    this.gradients =
        node.operands().stream()
            .map(o -> new BatchBuffer(o.learns() ? o.shape().size() : 0))
            .toList();
    this.in = new float[gradients.size()][];
    this.gradIn = new float[gradients.size()][];
  }

  @Override
  public Activity updateOutput(Activity input) {
    for (int i = 0; i < in.length; i++) {
      in[i] = ScalaAdapter.values(ScalaAdapter.part(input, i));
    }
    result().resize(step.get().count(node));
    kernel.forward(call(NONE));
    return super.updateOutput(input);
  }

  @Override
  public Activity updateGradInput(Activity input, Activity gradOutput) {
    if (examples != step.get().ids().length) {
      examples = step.get().ids().length;
      for (int i = 0; i < gradIn.length; i++) {
        gradients.get(i).resize(step.get().count(node.operand(i)));
        gradIn[i] = gradients.get(i).values();
      }
      gradInput_$eq(ScalaAdapter.activity(gradients.stream().map(BatchBuffer::tensor).toList()));
    }
    if (node.learns()) {
      kernel.backward(call(ScalaAdapter.values(gradOutput)));
    }
    return gradInput();
  }

  void settle() {
    kernel.settle(call(NONE));
  }

  private KernelCall call(float[] gradOut) {
    return new KernelCall(step.get(), in, result().values(), gradOut, gradIn);
  }
}
