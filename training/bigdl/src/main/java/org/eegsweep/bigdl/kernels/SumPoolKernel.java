package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.Routines.MAPS;

import java.util.Arrays;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/** Sums or means of windows along an axis. */
final class SumPoolKernel implements Kernel {
  private final Node node;
  private final Op.Pool op;
  private final Lines at;
  private final WindowSums windows;
  private final float scale;

  SumPoolKernel(Node node, Op.Pool op) {
    this.node = node;
    this.op = op;
    this.at = Lines.of(node, op);
    this.windows = new WindowSums(op, at.length());
    this.scale = op.reduction() == Op.Reduction.MEAN ? 1f / op.size() : 1;
  }

  @Override
  public void forward(Call call) {
    float[] x = call.in()[0];
    float[] y = call.out();
    for (int line = 0; line < call.step().count(node) * at.lines(); line++) {
      if (at.inner() == 1) {
        windows.sum(x, at.input(line, 0), y, at.output(line, 0));
        continue;
      }
      for (int o = 0; o < at.outputs(); o++) {
        int to = at.output(line, o);
        MAPS.affine(at.inner(), scale, 0, x, at.input(line, o * op.stride()), y, to);
        for (int i = 1; i < op.size(); i++) {
          MAPS.blend(at.inner(), scale, 1, 0, x, at.input(line, o * op.stride() + i), y, to, y, to);
        }
      }
    }
  }

  @Override
  public void backward(Call call) {
    float[] g = call.gradOut();
    float[] dx = call.gradIn()[0];
    for (int line = 0; line < call.step().count(node) * at.lines(); line++) {
      if (at.inner() == 1) {
        windows.spread(g, at.output(line, 0), dx, at.input(line, 0));
        continue;
      }
      Arrays.fill(dx, at.input(line, 0), at.input(line + 1, 0), 0);
      for (int o = 0; o < at.outputs(); o++) {
        for (int i = 0; i < op.size(); i++) {
          int to = at.input(line, o * op.stride() + i);
          MAPS.blend(at.inner(), scale, 1, 0, g, at.output(line, o), dx, to, dx, to);
        }
      }
    }
  }
}
