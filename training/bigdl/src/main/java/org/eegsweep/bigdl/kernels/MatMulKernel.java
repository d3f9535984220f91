package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;

import org.eegsweep.bigdl.kernels.MatrixProduct.Layout;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/** A batched matrix product. An operand that is not batched is broadcast to every example. */
final class MatMulKernel implements Kernel {
  private final Node node;
  private final int m;
  private final int n;
  private final int k;
  private final int matrices;
  private final MatrixProduct forward;
  private final MatrixProduct toLeft;
  private final MatrixProduct toRight;
  private final boolean rightTransposed;
  private final float[] scratch;

  MatMulKernel(Node node) {
    this.node = node;
    this.m = node.shape().size(-2);
    this.n = node.length();
    this.k = node.operand(0).length();
    this.matrices = node.shape().before(-2);
    this.rightTransposed = readsTransposed(node);
    Layout right = rightTransposed ? Layout.of(k).transposed() : Layout.of(n);
    this.forward = new MatrixProduct(Layout.of(k), right, n);
    this.toLeft = new MatrixProduct(Layout.of(n), right.transposed(), k);
    this.toRight =
        rightTransposed
            ? new MatrixProduct(Layout.of(n).transposed(), Layout.of(k), k)
            : new MatrixProduct(Layout.of(k).transposed(), Layout.of(n), n);
    this.scratch = new float[k * Math.max(m, n)];
  }

  /** Whether the right operand is a transposition, whose source the kernel reads in its place. */
  static boolean readsTransposed(Node node) {
    return node.op() instanceof Op.MatMul
        && node.operand(1).op() instanceof Op.Permute permute
        && permute.transposes();
  }

  @Override
  public void forward(KernelCall call) {
    for (int i = 0; i < call.step().count(node) * matrices; i++) {
      forward.multiply(
          m,
          k,
          call.in()[0],
          matrix(0, i) * m * k,
          call.in()[1],
          matrix(1, i) * k * n,
          call.out(),
          i * m * n);
    }
  }

  @Override
  public void backward(KernelCall call) {
    float[] g = call.gradOut();
    for (int i = 0; i < call.step().count(node) * matrices; i++) {
      int leftAt = matrix(0, i) * m * k;
      int rightAt = matrix(1, i) * k * n;
      if (call.wants(0)) {
        differentiate(call, 0, i, toLeft, m, n, g, i * m * n, call.in()[1], rightAt);
      }
      if (call.wants(1) && rightTransposed) {
        differentiate(call, 1, i, toRight, n, m, g, i * m * n, call.in()[0], leftAt);
      } else if (call.wants(1)) {
        differentiate(call, 1, i, toRight, k, m, call.in()[0], leftAt, g, i * m * n);
      }
    }
  }

  /** Writes a product as the gradient of an operand's matrix, or adds it if examples share that. */
  private void differentiate(
      KernelCall call,
      int operand,
      int i,
      MatrixProduct product,
      int rows,
      int depth,
      float[] a,
      int aAt,
      float[] b,
      int bAt) {
    float[] gradient = call.gradIn()[operand];
    int size = k * (operand == 0 ? m : n);
    int at = matrix(operand, i) * size;
    if (matrix(operand, i) == i) {
      product.multiply(rows, depth, a, aAt, b, bAt, gradient, at);
    } else {
      product.multiply(rows, depth, a, aAt, b, bAt, scratch, 0);
      MAPS.plus(size, gradient, at, scratch, 0, gradient, at);
    }
  }

  private int matrix(int operand, int i) {
    return node.operand(operand).batched() ? i : i % matrices;
  }
}
