package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;

import java.util.ArrayList;
import java.util.List;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/**
 * Concatenates operands along an axis. An operand that is not batched is broadcast to every
 * example.
 */
final class JoinKernel implements Kernel {
  private final Node node;
  private final List<RunLayout> parts = new ArrayList<>();
  private final float[] scratch;

  JoinKernel(Node node, Op.Join op) {
    this.node = node;
    int from = 0;
    for (Node operand : node.operands()) {
      parts.add(SliceKernel.part(node.shape(), operand.shape(), op.axis(), from));
      from += operand.shape().size(op.axis());
    }
    this.scratch = new float[node.shape().size()];
  }

  @Override
  public void forward(KernelCall call) {
    for (int i = 0; i < parts.size(); i++) {
      int pitch = node.operand(i).batched() ? node.operand(i).shape().size() : 0;
      for (int example = 0; example < call.step().count(node); example++) {
        parts.get(i).scatter(call.in()[i], example * pitch, call.out(), example * scratch.length);
      }
    }
  }

  @Override
  public void backward(KernelCall call) {
    for (int i = 0; i < parts.size(); i++) {
      int size = node.operand(i).shape().size();
      float[] gradient = call.gradIn()[i];
      for (int example = 0; call.wants(i) && example < call.step().count(node); example++) {
        if (example == 0 || node.operand(i).batched()) {
          parts.get(i).gather(call.gradOut(), example * scratch.length, gradient, example * size);
        } else {
          parts.get(i).gather(call.gradOut(), example * scratch.length, scratch, 0);
          MAPS.plus(size, gradient, 0, scratch, 0, gradient, 0);
        }
      }
    }
  }

  @Override
  public boolean rereads(int operand) {
    return false;
  }
}
