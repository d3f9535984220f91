package org.eegsweep.bigdl;

import com.intel.analytics.bigdl.dllib.nn.abstractnn.Activity;
import com.intel.analytics.bigdl.dllib.nn.tf.WithoutInput;
import com.intel.analytics.bigdl.dllib.tensor.Tensor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.eegsweep.bigdl.kernels.BatchPass;
import org.eegsweep.bigdl.kernels.Kernel;
import org.eegsweep.bigdl.kernels.KernelCall;
import org.eegsweep.zoo.graph.Node;

/**
 * A layer that computes one operation, with a kernel that works directly on the tensors' backing
 * arrays. A batch's gradients, and the values that no backward pass reads, are in borrowed arrays.
 *
 * <p>The layer reads its operands' arrays itself. As a {@link WithoutInput}, it spares BigDL's
 * graph building a table of them in every step.
 */
final class KernelLayer extends NodeLayer implements WithoutInput {
  private static final float[] NONE = new float[0];

  private final Node node;
  private final Kernel kernel;
  private final List<Node> sources;
  private final List<NodeLayer> operands;
  private final Supplier<BatchPass> step;
  private final ArrayPool pool;
  private final List<BatchBuffer> gradients;
  private final float[][] in;
  private final float[][] gradIn;

  /** The arrays in which this layer's readers have put its gradient. */
  private final List<float[]> received = new ArrayList<>();

  private boolean kept;
  private int readers;
  private int readersLeft;
  private int examples;

  KernelLayer(
      Node node,
      Kernel kernel,
      List<Node> sources,
      List<NodeLayer> operands,
      Supplier<BatchPass> step,
      ArrayPool pool) {
    super(node);
    this.node = node;
    this.kernel = kernel;
    this.sources = sources;
    this.operands = operands;
    this.step = step;
    this.pool = pool;
    this.gradients =
        sources.stream().map(o -> new BatchBuffer(o.learns() ? o.shape().size() : 0)).toList();
    this.in = new float[gradients.size()][];
    this.gradIn = new float[gradients.size()][];
    this.kept = !node.batched() || kernel.rereadsOutput();
    for (int i = 0; i < in.length; i++) {
      if (operands.get(i) instanceof KernelLayer operand) {
        operand.readers++;
        operand.kept |= kernel.rereads(i);
      }
    }
  }

  /** Gives the node's values an array of their own, so that they outlast the forward pass. */
  void keep() {
    kept = true;
  }

  @Override
  public Activity updateOutput(Activity input) {
    for (int i = 0; i < in.length; i++) {
      in[i] = operands.get(i).result().values();
    }
    if (kept) {
      result().resize(step.get().count(node));
    } else {
      result().borrow(pool, step.get().count(node));
    }
    readersLeft = readers;
    received.clear();
    kernel.forward(new KernelCall(step.get(), in, result().values(), NONE, gradIn));
    for (int i = 0; i < in.length; i++) {
      if (operands.get(i) instanceof KernelLayer operand && !operand.kept) {
        in[i] = NONE; // A kernel that reads it after all then fails, and gives no wrong gradient.
        operand.noteRead();
      }
    }
    return super.updateOutput(input);
  }

  @Override
  public Activity updateGradInput(Activity input, Activity gradOutput) {
    prepareGradients();
    if (node.learns()) {
      kernel.backward(call(ScalaAdapter.values(gradOutput)));
    }
    received.forEach(pool::takeBack);
    return gradInput();
  }

  /** Where the backward pass puts an operand's gradient. */
  BatchBuffer gradient(int operand) {
    return gradients.get(operand);
  }

  void settle() {
    kernel.settle(call(NONE));
  }

  private void noteRead() {
    if (--readersLeft == 0) {
      pool.takeBack(result().values());
    }
  }

  private void prepareGradients() {
    boolean changed = examples != step.get().ids().length;
    examples = step.get().ids().length;
    for (int i = 0; i < gradIn.length; i++) {
      BatchBuffer gradient = gradients.get(i);
      Node operand = sources.get(i);
      if (operand.batched() && operand.learns() && operands.get(i) instanceof KernelLayer layer) {
        gradient.borrow(pool, examples);
        layer.received.add(gradient.values());
      } else {
        gradient.resize(step.get().count(operand));
      }
      changed |= gradIn[i] != gradient.values();
      gradIn[i] = gradient.values();
    }
    if (changed) {
      List<Tensor<Object>> tensors = gradients.stream().map(BatchBuffer::tensor).toList();
      gradInput_$eq(ScalaAdapter.activity(tensors));
    }
  }

  private KernelCall call(float[] gradOut) {
    return new KernelCall(step.get(), in, kept ? result().values() : NONE, gradOut, gradIn);
  }
}
