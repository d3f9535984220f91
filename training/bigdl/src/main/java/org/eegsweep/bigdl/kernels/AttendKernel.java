package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.CURVES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MOVES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.PRODUCTS;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalLong;
import org.eegsweep.bigdl.kernels.MatrixProduct.Layout;
import org.eegsweep.core.Draws;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/**
 * Softmax attention, one head at a time. The attention weights never leave the cache: the backward
 * pass recomputes them. They are stored as {@code [keys, queries]}, so that each vector lane
 * computes one query's softmax, and are left unnormalised, since the few outputs are cheaper to
 * divide.
 */
final class AttendKernel implements Kernel {
  private final Node node;
  private final Optional<Op.Dropout> dropout;
  private final int queries;
  private final int keys;
  private final int depth;
  private final int features;

  /** The number of queries, padded to whole vectors. */
  private final int width;

  private final int area;
  private final int[] rows;
  private final MatrixProduct toKeys;
  private final MatrixProduct toValues;

  /** For each head: each query's negated maximum score, and then each query's sum of weights. */
  private float[] kept = new float[0];

  // k has an extra row of ones, and q an extra row of negated maximum scores, so that the matrix
  // product subtracts the maxima.
  private final float[] q;
  private final float[] k;

  private final float[] scores;
  private final float[] weights;
  private final float[] dropped;
  private final float[] spare;
  private final float[] byFeature;
  private final float[] outputs;
  private final float[] byQuery;

  AttendKernel(Node node, Op.Attend op) {
    this.node = node;
    this.dropout = op.dropout();
    this.queries = node.shape().size(-2);
    this.keys = node.operand(1).length();
    this.depth = node.operand(0).length();
    this.features = node.length();
    this.width = SimdRoutines.wholeVectors(queries);
    this.area = keys * width;
    this.rows = SimdRoutines.rows(Math.max(keys, Math.max(depth + 1, features)), width);
    this.toKeys = new MatrixProduct(Layout.of(width), Layout.of(depth), depth);
    this.toValues = new MatrixProduct(Layout.of(width), Layout.of(width).transposed(), features);
    this.q = new float[(depth + 1) * width];
    this.k = new float[(depth + 1) * keys];
    Arrays.fill(k, depth * keys, k.length, 1);
    this.scores = new float[area];
    this.weights = new float[area];
    this.dropped = new float[area];
    this.spare = new float[Math.max(keys, features) * width];
    this.byFeature = new float[Math.max(depth, features) * width];
    this.outputs = new float[features * width];
    this.byQuery = new float[keys * depth];
  }

  @Override
  public void forward(KernelCall call) {
    int heads = call.size(node) / (queries * features);
    if (kept.length < 2 * heads * width) {
      kept = new float[2 * heads * width];
    }
    OptionalLong key = key(call);
    for (int head = 0; head < heads; head++) {
      int at = 2 * head * width;
      load(call, head);
      PRODUCTS.multiply(keys, width, depth, k, 0, 1, keys, q, 0, rows, scores, 0, width);
      MAPS.affine(width, -1, 0, fold(scores, keys, Op.Reduction.MAX), 0, kept, at);
      float[] used = weigh(head, key);
      System.arraycopy(fold(weights, keys, Op.Reduction.SUM), 0, kept, at + width, width);
      PRODUCTS.multiply(
          features,
          width,
          keys,
          call.in()[2],
          head * keys * features,
          1,
          features,
          used,
          0,
          rows,
          byFeature,
          0,
          width);
      normalise(head);
      MOVES.transpose(
          features, queries, byFeature, 0, width, call.out(), head * queries * features, features);
    }
  }

  @Override
  public void backward(KernelCall call) {
    OptionalLong key = key(call);
    for (int head = 0; head < call.size(node) / (queries * features); head++) {
      load(call, head);
      float[] used = weigh(head, key);
      Arrays.fill(byFeature, 0);
      MOVES.transpose(
          queries,
          features,
          call.gradOut(),
          head * queries * features,
          features,
          byFeature,
          0,
          width);
      normalise(head);
      if (call.wants(2)) {
        toValues.multiply(
            keys, queries, used, 0, byFeature, 0, call.gradIn()[2], head * keys * features);
      }
      // The scores' gradient is used·(v·g) − weights·(output·g).
      MOVES.transpose(
          queries, features, call.out(), head * queries * features, features, outputs, 0, width);
      MAPS.times(outputs.length, outputs, 0, byFeature, 0, outputs, 0);
      MAPS.affine(width, -1, 0, fold(outputs, features, Op.Reduction.SUM), 0, spare, 0);
      for (int filled = width; filled < area; filled *= 2) {
        System.arraycopy(spare, 0, spare, filled, Math.min(filled, area - filled));
      }
      PRODUCTS.multiply(
          keys,
          width,
          features,
          call.in()[2],
          head * keys * features,
          features,
          1,
          byFeature,
          0,
          rows,
          scores,
          0,
          width);
      MAPS.times(area, scores, 0, used, 0, scores, 0);
      MAPS.fma(area, weights, 0, spare, 0, scores, 0, scores, 0);
      if (call.wants(0)) {
        PRODUCTS.multiply(depth, width, keys, k, 0, keys, 1, scores, 0, rows, byFeature, 0, width);
        MOVES.transpose(
            depth, queries, byFeature, 0, width, call.gradIn()[0], head * queries * depth, depth);
      }
      if (call.wants(1)) {
        toKeys.multiply(keys, queries, scores, 0, call.in()[0], head * queries * depth, byQuery, 0);
        MOVES.transpose(
            keys, depth, byQuery, 0, depth, call.gradIn()[1], head * depth * keys, keys);
      }
    }
  }

  private void load(KernelCall call, int head) {
    MOVES.transpose(queries, depth, call.in()[0], head * queries * depth, depth, q, 0, width);
    System.arraycopy(call.in()[1], head * depth * keys, k, 0, depth * keys);
  }

  /** Computes the unnormalised attention weights, and returns them after dropout. */
  private float[] weigh(int head, OptionalLong key) {
    System.arraycopy(kept, 2 * head * width, q, depth * width, width);
    PRODUCTS.multiply(keys, width, depth + 1, k, 0, 1, keys, q, 0, rows, scores, 0, width);
    CURVES.exp(area, 1, 0, scores, 0, weights, 0);
    if (key.isEmpty()) {
      return weights;
    }
    // The mask's index excludes the padding, which depends on the vector width.
    double rate = dropout.orElseThrow().rate();
    for (int row = 0, at = 0; row < keys; row++, at += width) {
      MAPS.drop(
          width, rate, key.getAsLong(), (head * keys + row) * queries, weights, at, dropped, at);
    }
    return dropped;
  }

  private void normalise(int head) {
    for (int at = 0; at < features * width; at += width) {
      MAPS.over(width, byFeature, at, kept, (2 * head + 1) * width, byFeature, at);
    }
  }

  /**
   * Reduces {@code count} rows pairwise, half onto half. The result is the first row of the
   * returned array.
   */
  private float[] fold(float[] matrix, int count, Op.Reduction reduction) {
    float[] from = matrix;
    for (int left = count; left > 1; left -= left / 2) {
      int n = left / 2 * width;
      int upper = left * width - n;
      if (reduction == Op.Reduction.MAX) {
        MAPS.larger(n, from, 0, from, upper, spare, 0);
      } else {
        MAPS.plus(n, from, 0, from, upper, spare, 0);
      }
      System.arraycopy(from, n, spare, n, upper - n);
      from = spare;
    }
    return from;
  }

  private OptionalLong key(KernelCall call) {
    Optional<Draws> draws = dropout.flatMap(op -> call.step().noise().at(op.site()));
    return draws.isPresent() ? OptionalLong.of(draws.get().bits()) : OptionalLong.empty();
  }
}
