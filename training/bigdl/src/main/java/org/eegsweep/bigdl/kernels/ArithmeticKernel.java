package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.BroadcastOperand.span;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;

import java.util.Arrays;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/**
 * Elementwise addition, subtraction, multiplication and division, with broadcasting. The result is
 * split into the longest rows along which each operand is either contiguous or constant. Short rows
 * go several to a piece, since a call for each would cost more than its arithmetic.
 */
final class ArithmeticKernel implements Kernel {
  private final Node node;
  private final Op.Arithmetic op;
  private final int pieces;

  /** The number of values of a piece. */
  private final int length;

  private final BroadcastOperand left;
  private final BroadcastOperand right;
  private final float[] scratch;

  ArithmeticKernel(Node node, Op.Arithmetic op) {
    int first = firstRowAxis(node);
    int rows = node.shape().before(first);
    int inPiece = SimdRoutines.linesInPiece(rows, node.shape().size() / rows);
    this.node = node;
    this.op = op;
    this.pieces = rows / inPiece;
    this.length = node.shape().size() / pieces;
    this.left = new BroadcastOperand(node, node.operand(0), first, inPiece);
    this.right = new BroadcastOperand(node, node.operand(1), first, inPiece);
    this.scratch = new float[length];
  }

  @Override
  public void forward(KernelCall call) {
    for (int example = 0, at = 0; example < call.step().count(node); example++) {
      for (int piece = 0; piece < pieces; piece++, at += length) {
        apply(
            op,
            left.values(call.in()[0], example, piece),
            left.start(example, piece),
            right.values(call.in()[1], example, piece),
            right.start(example, piece),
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

  private void backward(KernelCall call, int operand, BroadcastOperand side) {
    float[] gradient = call.gradIn()[operand];
    if (!side.usedOnce()) {
      Arrays.fill(gradient, 0, call.size(node.operand(operand)), 0);
    }
    for (int example = 0, at = 0; example < call.step().count(node); example++) {
      for (int piece = 0; piece < pieces; piece++, at += length) {
        if (side.usedOnce()) {
          share(call, operand, example, piece, gradient, at);
        } else {
          share(call, operand, example, piece, scratch, 0);
          side.addGradient(scratch, example, piece, gradient);
        }
      }
    }
  }

  /** Writes a piece of the output's gradient, times the derivative with respect to an operand. */
  private void share(KernelCall call, int operand, int example, int piece, float[] y, int yAt) {
    int at = (example * pieces + piece) * length;
    if (op == Op.Arithmetic.PLUS || op == Op.Arithmetic.MINUS) {
      float sign = op == Op.Arithmetic.MINUS && operand == 1 ? -1 : 1;
      MAPS.affine(length, sign, 0, call.gradOut(), at, y, yAt);
      return;
    }
    int index = op == Op.Arithmetic.TIMES ? 1 - operand : 1;
    BroadcastOperand other = index == 0 ? left : right;
    float[] values = other.values(call.in()[index], example, piece);
    apply(op, call.gradOut(), at, values, other.start(example, piece), y, yAt);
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

  @Override
  public boolean rereads(int operand) {
    return op == Op.Arithmetic.TIMES || (op == Op.Arithmetic.OVER && operand == 1);
  }

  @Override
  public boolean rereadsOutput() {
    return op == Op.Arithmetic.OVER;
  }
}
