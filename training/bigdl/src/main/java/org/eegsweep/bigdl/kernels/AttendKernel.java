package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.ATTENTION;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MOVES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.PRODUCTS;

import java.util.Arrays;
import org.eegsweep.bigdl.kernels.MatrixProduct.Layout;
import org.eegsweep.simd.AttentionWeights;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/**
 * Softmax attention, one head at a time. The attention weights never leave the cache: the backward
 * pass recomputes them. Forward they are {@code [keys, queries]}, so that each vector lane computes
 * one query's softmax. Backward they are {@code [queries, keys]}, so that only the queries'
 * gradient sums across lanes.
 */
final class AttendKernel implements Kernel {
  private final Node node;
  private final AttentionMasks masks;
  private final int queries;
  private final int keys;
  private final int depth;
  private final int features;

  /** The number of queries, padded to whole vectors. */
  private final int width;

  /** The same for the keys. */
  private final int keyWidth;

  private final int[] columns;
  private final int[] rows;
  private final int[] keyRows;
  private final MatrixProduct toQueries;

  /** For each head: each query's maximum score, and then each query's sum of weights. */
  private float[] kept = new float[0];

  // The queries, the keys and the values, with a row for each feature. Their padding stays zero.
  private final float[] q;
  private final float[] k;
  private final float[] v;

  private final float[] scaled;
  private final float[] scores;
  private final float[] toScores;
  private final float[] byFeature;
  private final float[] g;
  private final float[] offsets;
  private final float[] boosts;
  private final float[] zeros;

  AttendKernel(Node node, Op.Attend op) {
    this.node = node;
    this.queries = node.shape().size(-2);
    this.keys = node.operand(1).length();
    this.depth = node.operand(0).length();
    this.features = node.length();
    this.width = SimdRoutines.wholeVectors(queries);
    this.masks = new AttentionMasks(op, queries, keys, width);
    this.columns = SimdRoutines.rows(width, 1);
    this.rows = SimdRoutines.rows(Math.max(keys, Math.max(depth, features)), width);
    this.keyWidth = SimdRoutines.wholeVectors(keys);
    this.keyRows = SimdRoutines.rows(Math.max(queries, Math.max(depth, features)), keyWidth);
    this.toQueries =
        new MatrixProduct(Layout.of(keyWidth), Layout.of(keyWidth).transposed(), depth);
    this.q = new float[depth * width];
    this.k = new float[depth * keyWidth];
    this.v = new float[features * keyWidth];
    this.scaled = new float[queries * depth];
    this.scores = new float[keyWidth * width];
    this.toScores = new float[scores.length];
    this.byFeature = new float[Math.max(depth, features) * Math.max(width, keyWidth)];
    this.g = new float[queries * features];
    this.offsets = new float[queries];
    this.boosts = new float[queries];
    this.zeros = new float[queries];
  }

  @Override
  public void forward(KernelCall call) {
    int heads = call.size(node) / (queries * features);
    if (kept.length < 2 * heads * width) {
      kept = new float[2 * heads * width];
    }
    masks.begin(call, heads);
    for (int head = 0; head < heads; head++) {
      int at = 2 * head * width;
      scaleQueries(call, head);
      MOVES.transpose(queries, depth, scaled, 0, depth, q, 0, width);
      PRODUCTS.multiply(
          keys,
          width,
          depth,
          call.in()[1],
          head * depth * keys,
          1,
          keys,
          q,
          0,
          rows,
          scores,
          0,
          width);
      masks.draw(head, head * keys * queries, columns);
      ATTENTION.maxima(keys, width, scores, kept, at);
      ATTENTION.weigh(keys, width, scores, kept, at, masks.bits(), masks.start(head));
      PRODUCTS.multiply(
          features,
          width,
          keys,
          call.in()[2],
          head * keys * features,
          1,
          features,
          scores,
          0,
          rows,
          byFeature,
          0,
          width);
      for (int row = 0; row < features * width; row += width) {
        MAPS.over(width, byFeature, row, kept, at + width, byFeature, row);
      }
      MAPS.affine(features * width, masks.boost(), 0, byFeature, 0, byFeature, 0);
      MOVES.transpose(
          features, queries, byFeature, 0, width, call.out(), head * queries * features, features);
    }
  }

  @Override
  public void backward(KernelCall call) {
    Arrays.fill(boosts, masks.boost());
    for (int head = 0; head < call.size(node) / (queries * features); head++) {
      differentiateScores(call, head);
      if (call.wants(0)) {
        toQueries.multiply(
            queries, keyWidth, toScores, 0, k, 0, call.gradIn()[0], head * queries * depth);
      }
      if (call.wants(1)) {
        PRODUCTS.multiply(
            depth,
            keyWidth,
            queries,
            call.in()[0],
            head * queries * depth,
            1,
            depth,
            toScores,
            0,
            keyRows,
            byFeature,
            0,
            keyWidth);
        for (int d = 0; d < depth; d++) {
          System.arraycopy(
              byFeature, d * keyWidth, call.gradIn()[1], (head * depth + d) * keys, keys);
        }
      }
      if (call.wants(2)) {
        PRODUCTS.multiply(
            features, keyWidth, queries, g, 0, 1, features, scores, 0, keyRows, byFeature, 0,
            keyWidth);
        MOVES.transpose(
            features,
            keys,
            byFeature,
            0,
            keyWidth,
            call.gradIn()[2],
            head * keys * features,
            features);
      }
    }
  }

  /**
   * The scores' gradient is softmax·(dropout's factor·(g·v) − g·output). Each query's g is divided
   * by its sum of weights, which spares dividing each weight.
   */
  private void differentiateScores(KernelCall call, int head) {
    for (int d = 0; d < depth; d++) {
      System.arraycopy(call.in()[1], (head * depth + d) * keys, k, d * keyWidth, keys);
    }
    MOVES.transpose(keys, features, call.in()[2], head * keys * features, features, v, 0, keyWidth);
    MAPS.over(queries, boosts, 0, kept, (2 * head + 1) * width, offsets, 0);
    MAPS.rowAffine(queries, features, offsets, zeros, 0, call.gradOut(), head * g.length, g, 0);
    PRODUCTS.rowDots(
        queries, features, call.out(), head * g.length, g, 0, features, toScores, offsets, 0);
    MAPS.affine(queries, -1 / masks.boost(), 0, offsets, 0, offsets, 0);
    scaleQueries(call, head);
    PRODUCTS.multiply(
        queries, keyWidth, depth, scaled, 0, depth, 1, k, 0, keyRows, scores, 0, keyWidth);
    PRODUCTS.multiply(
        queries, keyWidth, features, g, 0, features, 1, v, 0, keyRows, toScores, 0, keyWidth);
    ATTENTION.differentiateTransposed(
        queries,
        width,
        keyWidth,
        scores,
        kept,
        2 * head * width,
        masks.bits(),
        masks.start(head),
        offsets,
        toScores);
  }

  private void scaleQueries(KernelCall call, int head) {
    MAPS.affine(
        scaled.length, AttentionWeights.SCALE, 0, call.in()[0], head * scaled.length, scaled, 0);
  }

  @Override
  public boolean rereadsOutput() {
    return true;
  }
}
