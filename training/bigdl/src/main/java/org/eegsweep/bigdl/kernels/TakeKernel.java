package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;

import java.util.Arrays;
import java.util.List;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;
import org.eegsweep.zoo.graph.Shape;

/** Picks steps of an axis by index. A step that is picked several times sums its gradients. */
final class TakeKernel implements Kernel {
  private final Node node;
  private final RunLayout runs;

  TakeKernel(Node node, Op.Take op) {
    Shape in = node.operand(0).shape();
    int inner = in.after(op.axis());
    this.node = node;
    this.runs =
        RunLayout.of(
            RunLayout.places(
                List.of(
                    SimdRoutines.rows(in.before(op.axis()), in.size(op.axis()) * inner),
                    op.indices().stream().mapToInt(index -> index * inner).toArray(),
                    SimdRoutines.rows(inner, 1))));
  }

  @Override
  public void forward(KernelCall call) {
    int in = node.operand(0).shape().size();
    for (int example = 0; example < call.step().count(node); example++) {
      runs.gather(call.in()[0], example * in, call.out(), example * node.shape().size());
    }
  }

  @Override
  public void backward(KernelCall call) {
    float[] gradient = call.gradIn()[0];
    float[] g = call.gradOut();
    Arrays.fill(gradient, 0, call.size(node.operand(0)), 0);
    int from = 0;
    for (int example = 0; example < call.step().count(node); example++) {
      int at = example * node.operand(0).shape().size();
      for (int start : runs.starts()) {
        if (runs.length() == 1) {
          gradient[at + start] += g[from];
        } else {
          MAPS.plus(runs.length(), gradient, at + start, g, from, gradient, at + start);
        }
        from += runs.length();
      }
    }
  }

  @Override
  public boolean rereads(int operand) {
    return false;
  }
}
