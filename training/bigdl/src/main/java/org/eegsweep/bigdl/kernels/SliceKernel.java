package org.eegsweep.bigdl.kernels;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;
import org.eegsweep.zoo.graph.Shape;

/** A slice along an axis. */
record SliceKernel(Node node, RunLayout runs) implements Kernel {
  static Kernel of(Node node, Op.Slice op) {
    return new SliceKernel(node, part(node.operand(0).shape(), node.shape(), op.axis(), op.from()));
  }

  /**
   * The layout, within the whole tensor, of a slice that starts at index {@code from} of an axis.
   */
  static RunLayout part(Shape whole, Shape part, int axis, int from) {
    int inner = whole.after(axis);
    int[] starts =
        IntStream.range(0, whole.before(axis))
            .map(line -> (line * whole.size(axis) + from) * inner)
            .toArray();
    return new RunLayout(starts, part.size(axis) * inner);
  }

  @Override
  public void forward(KernelCall call) {
    int in = node.operand(0).shape().size();
    int out = node.shape().size();
    for (int example = 0; example < call.step().count(node); example++) {
      runs.gather(call.in()[0], example * in, call.out(), example * out);
    }
  }

  @Override
  public void backward(KernelCall call) {
    int in = node.operand(0).shape().size();
    int out = node.shape().size();
    if (out < in) {
      Arrays.fill(call.gradIn()[0], 0, call.size(node.operand(0)), 0);
    }
    for (int example = 0; example < call.step().count(node); example++) {
      runs.scatter(call.gradOut(), example * out, call.gradIn()[0], example * in);
    }
  }

  @Override
  public boolean rereads(int operand) {
    return false;
  }
}
