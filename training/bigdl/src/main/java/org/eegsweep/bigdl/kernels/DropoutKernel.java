package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;

import java.util.Optional;
import org.eegsweep.core.Draws;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/** Dropout. The forward and backward passes draw the same key, and so the same mask. */
record DropoutKernel(Node node, Op.Dropout op) implements Kernel {
  @Override
  public void forward(KernelCall call) {
    drop(call, call.in()[0], call.out());
  }

  @Override
  public void backward(KernelCall call) {
    drop(call, call.gradOut(), call.gradIn()[0]);
  }

  private void drop(KernelCall call, float[] from, float[] to) {
    Optional<Draws> draws = call.step().noise().at(op.site());
    if (draws.isPresent()) {
      MAPS.drop(call.size(node), op.rate(), draws.get().bits(), 0, from, 0, to, 0);
    } else {
      System.arraycopy(from, 0, to, 0, call.size(node));
    }
  }

  @Override
  public boolean rereads(int operand) {
    return false;
  }
}
