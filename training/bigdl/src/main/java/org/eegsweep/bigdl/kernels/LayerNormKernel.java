package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;
import static org.eegsweep.bigdl.kernels.SimdRoutines.PRODUCTS;

import java.util.Arrays;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/** Layer norm along the last axis, on a tile of rows at a time. */
final class LayerNormKernel implements Kernel {
  private final Node node;
  private final double eps;
  private final int n;
  private final int tile;
  private final RowTile gamma;
  private final RowTile beta;
  private final RowTile toGamma;
  private final float[] ones;
  private final float[] normal;
  private final float[] scaled;
  private final float[] direct;
  private final float[] partials;

  // A value for each row of a tile.
  private final float[] factors;
  private final float[] offsets;

  // For each row of the batch: the normalised values are scale·x + shift.
  private float[] scales = new float[0];
  private float[] shifts = new float[0];

  LayerNormKernel(Node node, Op.LayerNorm op) {
    this.node = node;
    this.eps = op.eps();
    this.n = node.length();
    this.tile = RowTile.rows(n);
    this.gamma = new RowTile(n);
    this.beta = new RowTile(n);
    this.toGamma = new RowTile(n);
    this.ones = new float[n];
    Arrays.fill(ones, 1);
    this.normal = new float[tile * n];
    this.scaled = new float[normal.length];
    this.direct = new float[normal.length];
    this.partials = new float[tile * LANES];
    this.factors = new float[tile];
    this.offsets = new float[tile];
  }

  @Override
  public void forward(KernelCall call) {
    float[] x = call.in()[0];
    int all = call.size(node) / n;
    if (scales.length < all) {
      scales = new float[all];
      shifts = new float[all];
    }
    gamma.load(call.in()[1]);
    beta.load(call.in()[2]);
    for (int first = 0; first < all; first += tile) {
      int rows = Math.min(tile, all - first);
      PRODUCTS.rowDots(rows, n, x, first * n, ones, 0, 0, partials, offsets, 0);
      for (int r = 0; r < rows; r++) {
        factors[r] = 1;
        offsets[r] /= -n;
      }
      MAPS.rowAffine(rows, n, factors, offsets, 0, x, first * n, normal, 0);
      PRODUCTS.rowDots(rows, n, normal, 0, normal, 0, n, partials, factors, 0);
      for (int r = 0; r < rows; r++) {
        scales[first + r] = 1 / (float) Math.sqrt(factors[r] / n + (float) eps);
        shifts[first + r] = offsets[r] * scales[first + r];
      }
      MAPS.rowAffine(rows, n, scales, shifts, first, x, first * n, normal, 0);
      MAPS.fma(rows * n, normal, 0, gamma.values(), 0, beta.values(), 0, call.out(), first * n);
    }
  }

  @Override
  public void backward(KernelCall call) {
    float[] g = call.gradOut();
    toGamma.clear();
    beta.clear();
    for (int first = 0, all = call.size(node) / n; first < all; first += tile) {
      int rows = Math.min(tile, all - first);
      MAPS.rowAffine(rows, n, scales, shifts, first, call.in()[0], first * n, normal, 0);
      MAPS.fma(rows * n, g, first * n, normal, 0, toGamma.values(), 0, toGamma.values(), 0);
      beta.add(rows, g, first * n);
      if (call.wants(0)) {
        toInput(call, first, rows);
      }
    }
    if (call.wants(1)) {
      toGamma.sum(call.gradIn()[1]);
    }
    if (call.wants(2)) {
      beta.sum(call.gradIn()[2]);
    }
  }

  /** With s = γ·g, the gradient of x is scale·(s − mean(s) − normal·mean(s·normal)). */
  private void toInput(KernelCall call, int first, int rows) {
    MAPS.times(rows * n, call.gradOut(), first * n, gamma.values(), 0, scaled, 0);
    PRODUCTS.rowDots(rows, n, scaled, 0, normal, 0, n, partials, factors, 0);
    PRODUCTS.rowDots(rows, n, scaled, 0, ones, 0, 0, partials, offsets, 0);
    MAPS.rowAffine(rows, n, factors, offsets, 0, normal, 0, direct, 0);
    MAPS.blend(rows * n, 1, -1f / n, 0, scaled, 0, direct, 0, direct, 0);
    System.arraycopy(scales, first, factors, 0, rows);
    Arrays.fill(offsets, 0);
    MAPS.rowAffine(rows, n, factors, offsets, 0, direct, 0, call.gradIn()[0], first * n);
  }
}
