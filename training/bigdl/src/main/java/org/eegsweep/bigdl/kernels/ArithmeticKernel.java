package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;

import java.util.Arrays;
import org.eegsweep.simd.Reductions;
import org.eegsweep.simd.Simd;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;
import org.eegsweep.zoo.graph.Shape;

/**
 * Elementwise addition, subtraction, multiplication and division, with broadcasting. The result is
 * split into the longest rows along which each operand is either contiguous or constant.
 */
final class ArithmeticKernel implements Kernel {
  /**
   * An operand, accessed row by row.
   *
   * @param still whether one value is broadcast along a whole row; {@code spread} then holds copies
   *     of it
   * @param whole whether each value is used once, so that gradients need not be accumulated
   */
  private record Side(int[] rows, int pitch, boolean still, boolean whole, float[] spread) {
    int at(int example, int row) {
      return example * pitch + rows[row];
    }

    float[] values(float[] operand, int at) {
      if (!still) {
        return operand;
      }
      Arrays.fill(spread, operand[at]);
      return spread;
    }

    int start(int at) {
      return still ? 0 : at;
    }
  }

  private final Node node;
  private final Op.Arithmetic op;
  private final Reductions sums = Simd.sums();
  private final int length;
  private final int rows;
  private final Side left;
  private final Side right;
  private final float[] scratch;

  ArithmeticKernel(Node node, Op.Arithmetic op) {
    this.node = node;
    this.op = op;
    Shape shape = node.shape();
    int first = firstRowAxis(node);
    this.rows = shape.before(first);
    this.length = shape.size() / rows;
    this.left = side(node.operand(0), first);
    this.right = side(node.operand(1), first);
    this.scratch = new float[length];
  }

  @Override
  public void forward(KernelCall call) {
    for (int example = 0, at = 0; example < call.step().count(node); example++) {
      for (int row = 0; row < rows; row++, at += length) {
        int aAt = left.at(example, row);
        int bAt = right.at(example, row);
        apply(
            op,
            left.values(call.in()[0], aAt),
            left.start(aAt),
            right.values(call.in()[1], bAt),
            right.start(bAt),
            call.out(),
            at);
      }
    }
  }

  @Override
  public void backward(KernelCall call) {
    for (int operand = 0; operand < 2; operand++) {
      if (call.wants(operand)) {
        backward(call, operand, operand == 0 ? left : right);
      }
    }
  }

  private void backward(KernelCall call, int operand, Side side) {
    float[] gradient = call.gradIn()[operand];
    if (!side.whole()) {
      Arrays.fill(gradient, 0, call.size(node.operand(operand)), 0);
    }
    for (int example = 0, at = 0; example < call.step().count(node); example++) {
      for (int row = 0; row < rows; row++, at += length) {
        int to = side.at(example, row);
        if (side.whole()) {
          share(call, operand, example, row, at, gradient, to);
        } else if (side.still()) {
          share(call, operand, example, row, at, scratch, 0);
          gradient[to] += sums.sum(length, scratch, 0);
        } else {
          share(call, operand, example, row, at, scratch, 0);
          MAPS.plus(length, gradient, to, scratch, 0, gradient, to);
        }
      }
    }
  }

  /** Writes one row of the output's gradient, times the derivative with respect to an operand. */
  private void share(
      KernelCall call, int operand, int example, int row, int at, float[] y, int yAt) {
    if (op == Op.Arithmetic.PLUS || op == Op.Arithmetic.MINUS) {
      MAPS.affine(
          length,
          op == Op.Arithmetic.MINUS && operand == 1 ? -1 : 1,
          0,
          call.gradOut(),
          at,
          y,
          yAt);
      return;
    }
    int index = op == Op.Arithmetic.TIMES ? 1 - operand : 1;
    Side other = index == 0 ? left : right;
    int otherAt = other.at(example, row);
    apply(
        op,
        call.gradOut(),
        at,
        other.values(call.in()[index], otherAt),
        other.start(otherAt),
        y,
        yAt);
    if (op == Op.Arithmetic.OVER && operand == 1) {
      MAPS.times(length, y, yAt, call.out(), at, y, yAt);
      MAPS.affine(length, -1, 0, y, yAt, y, yAt);
    }
  }

  private void apply(
      Op.Arithmetic what, float[] a, int aAt, float[] b, int bAt, float[] y, int yAt) {
    switch (what) {
      case PLUS -> MAPS.plus(length, a, aAt, b, bAt, y, yAt);
      case MINUS -> MAPS.minus(length, a, aAt, b, bAt, y, yAt);
      case TIMES -> MAPS.times(length, a, aAt, b, bAt, y, yAt);
      case OVER -> MAPS.over(length, a, aAt, b, bAt, y, yAt);
    }
  }

  /**
   * The first of the trailing axes over which each operand is either contiguous throughout or
   * broadcast throughout.
   */
  private static int firstRowAxis(Node node) {
    int first = node.shape().rank() - 1;
    while (first > 0 && uniformFrom(node, 0, first - 1) && uniformFrom(node, 1, first - 1)) {
      first--;
    }
    return first;
  }

  private static boolean uniformFrom(Node node, int operand, int axis) {
    int span = span(node.operand(operand).shape(), axis);
    return span == 1 || span == span(node.shape(), axis);
  }

  private static int span(Shape shape, int fromAxis) {
    return fromAxis < shape.rank() ? shape.size() / shape.before(fromAxis) : 1;
  }

  private Side side(Node operand, int firstRowAxis) {
    Shape shape = operand.shape();
    int[] starts = new int[rows];
    for (int row = 0; row < rows; row++) {
      for (int axis = firstRowAxis - 1, rest = row; axis >= 0; axis--) {
        starts[row] +=
            rest % node.shape().size(axis) % shape.sizeOrOne(axis) * span(shape, axis + 1);
        rest /= node.shape().size(axis);
      }
    }
    boolean still = span(shape, firstRowAxis) < length;
    boolean whole = shape.size() == node.shape().size() && operand.batched() == node.batched();
    return new Side(
        starts, operand.batched() ? shape.size() : 0, still, whole, new float[still ? length : 0]);
  }

  @Override
  public boolean rereads(int operand) {
    return op == Op.Arithmetic.TIMES || (op == Op.Arithmetic.OVER && operand == 1);
  }

  @Override
  public boolean rereadsOutput() {
    return op == Op.Arithmetic.OVER;
  }
}
