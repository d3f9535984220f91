package org.eegsweep.bench;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.eegsweep.simd.Activations;
import org.eegsweep.simd.MatrixProducts;
import org.eegsweep.simd.Simd;
import org.eegsweep.zoo.graph.Activation;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/**
 * Runs the arithmetic of a step and nothing else: its multiply-adds in our fastest product, and its
 * exponentials in the plain ELU, both on a few operands that never leave the L1 cache. No layout of
 * the same rewritten graph, built of these routines, can be faster.
 */
final class BareArithmetic {
  private static final Set<Activation> EXPONENTIAL =
      Set.of(Activation.ELU, Activation.GELU, Activation.SIGMOID, Activation.EXP);

  /** From this many taps on, an ungrouped conv counts as if a spectrum's transforms were free. */
  private static final int LONG_KERNEL = 7;

  private static final double SPECTRAL_TERMS = 1.5;
  private static final int ROWS = 20;
  private static final int DEPTH = 60;

  private final MatrixProducts products = Simd.products();
  private final Activations activations = Simd.activations();
  private final int columns = 5 * products.lanes();
  private final int[] rows = IntStream.range(0, DEPTH).map(row -> row * columns).toArray();
  private final float[] x = new float[DEPTH * Math.max(ROWS, columns)];
  private final float[] y = new float[ROWS * columns];
  private final long productCalls;
  private final long curveCalls;

  BareArithmetic(Graph rewritten, int batch) {
    Arrays.fill(x, -0.5f);
    double spared = rewritten.nodes().stream().mapToDouble(BareArithmetic::sparedFlops).sum();
    double curves = rewritten.nodes().stream().mapToDouble(BareArithmetic::exponentials).sum();
    this.productCalls = (long) (batch * (rewritten.flops() - spared) / (2.0 * DEPTH * y.length));
    this.curveCalls = (long) (batch * 2 * curves / y.length); // forward and backward
  }

  double milliseconds() {
    long start = System.nanoTime();
    for (long call = 0; call < productCalls; call++) {
      products.multiply(ROWS, columns, DEPTH, x, 0, DEPTH, 1, x, 0, rows, y, 0, columns);
    }
    for (long call = 0; call < curveCalls; call++) {
      activations.elu(y.length, 1, 0, x, 0, y, 0);
    }
    return (System.nanoTime() - start) / 1e6;
  }

  private static double sparedFlops(Node node) {
    if (node.op() instanceof Op.Convolve conv
        && conv.groups() == 1
        && conv.windows().size() == 1
        && conv.windows().get(0).kernel() >= LONG_KERNEL) {
      double pairs = (double) node.shape().size() * node.operand(0).channels();
      int passes = node.operand(0).learns() ? 3 : 2;
      return 2 * passes * pairs * (conv.windows().get(0).kernel() - SPECTRAL_TERMS);
    }
    return 0;
  }

  /** The exponentials of one example's forward pass. */
  private static double exponentials(Node node) {
    Op op = node.op();
    if (op instanceof Op.PooledStem) {
      return (double) node.channels() * node.operand(0).length();
    } else if (op instanceof Op.BatchNorm norm && EXPONENTIAL.contains(norm.activation())) {
      boolean winnersOnly =
          norm.pool().filter(pool -> pool.reduction() == Op.Reduction.MAX).isPresent();
      return (winnersOnly ? node : node.operand(0)).shape().size();
    } else if (op instanceof Op.Apply apply && EXPONENTIAL.contains(apply.activation())) {
      return node.batched() ? node.shape().size() : 0;
    } else if (op instanceof Op.Attend) {
      return (double) node.shape().size() / node.length() * node.operand(1).length();
    }
    return 0;
  }
}
