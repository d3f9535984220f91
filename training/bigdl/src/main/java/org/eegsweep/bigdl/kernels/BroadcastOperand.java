package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MOVES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.PRODUCTS;

import java.util.Arrays;
import org.eegsweep.simd.Reductions;
import org.eegsweep.simd.Simd;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Shape;

/**
 * An operand of an {@link ArithmeticKernel}, broadcast to the result's shape one piece at a time. A
 * piece is a few of the result's rows, along which the operand is either contiguous or constant.
 */
final class BroadcastOperand {
  private final Reductions sums = Simd.sums();
  private final int length;
  private final int rows;

  /** The distance between two examples, or 0 if all examples share the operand. */
  private final int pitch;

  /** For each piece of an example, where each of its rows starts in the operand. */
  private final int[][] starts;

  /** Whether the operand has the result's shape, and so is read where it lies. */
  private final boolean dense;

  /** Whether one value is broadcast along a whole row. */
  private final boolean constant;

  private final boolean usedOnce;
  private final float[] spread;
  private final float[] byRow;
  private final float[] zeros;
  private final float[] ones;
  private final float[] partials;

  /** A row spans the axes from {@code firstRowAxis} on, and a piece has so many rows. */
  BroadcastOperand(Node result, Node operand, int firstRowAxis, int rows) {
    Shape shape = operand.shape();
    this.length = span(result.shape(), firstRowAxis);
    this.rows = rows;
    this.pitch = operand.batched() ? shape.size() : 0;
    this.starts = new int[result.shape().before(firstRowAxis) / rows][rows];
    for (int row = 0; row < starts.length * rows; row++) {
      for (int axis = firstRowAxis - 1, rest = row; axis >= 0; axis--) {
        int index = rest % result.shape().size(axis) % shape.sizeOrOne(axis);
        starts[row / rows][row % rows] += index * span(shape, axis + 1);
        rest /= result.shape().size(axis);
      }
    }
    this.dense = shape.size() == result.shape().size();
    this.constant = span(shape, firstRowAxis) < length;
    this.usedOnce = dense && operand.batched() == result.batched();
    this.spread = new float[dense ? 0 : rows * length];
    this.byRow = new float[rows];
    this.zeros = new float[constant ? rows * length : 0];
    this.ones = new float[constant ? length : 0];
    Arrays.fill(ones, 1);
    this.partials = new float[rows * LANES];
  }

  /** The number of values that the axes from this one on span. */
  static int span(Shape shape, int fromAxis) {
    return fromAxis < shape.rank() ? shape.size() / shape.before(fromAxis) : 1;
  }

  /** Whether each value is used once, so that its gradient is no sum. */
  boolean usedOnce() {
    return usedOnce;
  }

  /** Returns an array that holds a piece's values, from {@link #start} on. */
  float[] values(float[] operand, int example, int piece) {
    if (dense) {
      return operand;
    } else if (constant) {
      MOVES.gather(1, starts[piece], operand, example * pitch, byRow, 0);
      MAPS.rowAffine(rows, length, zeros, byRow, 0, zeros, 0, spread, 0);
    } else {
      MOVES.gather(length, starts[piece], operand, example * pitch, spread, 0);
    }
    return spread;
  }

  int start(int example, int piece) {
    return dense ? example * pitch + starts[piece][0] : 0;
  }

  /** The transpose of {@link #values}: adds a piece's gradient g to the operand's. */
  void addGradient(float[] g, int example, int piece, float[] gradient) {
    if (dense) {
      int at = start(example, piece);
      MAPS.plus(rows * length, gradient, at, g, 0, gradient, at);
      return;
    } else if (constant && rows == 1) {
      byRow[0] = sums.sum(length, g, 0);
    } else if (constant) {
      PRODUCTS.rowDots(rows, length, g, 0, ones, 0, 0, partials, byRow, 0);
    }
    for (int row = 0; row < rows; row++) {
      int at = example * pitch + starts[piece][row];
      if (constant) {
        gradient[at] += byRow[row];
      } else {
        MAPS.plus(length, gradient, at, g, row * length, gradient, at);
      }
    }
  }
}
