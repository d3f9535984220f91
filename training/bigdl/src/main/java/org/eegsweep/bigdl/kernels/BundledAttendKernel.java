package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.ATTENTION;
import static org.eegsweep.bigdl.kernels.SimdRoutines.HEADS;
import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;
import static org.eegsweep.simd.AttentionWeights.SCALE;
import static org.eegsweep.simd.HeadProducts.FEATURES;
import static org.eegsweep.simd.HeadProducts.QUERIES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eegsweep.simd.AttentionWeights;
import org.eegsweep.simd.Prefetch;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/**
 * Softmax attention for narrow heads, with a head in each lane. The matrices of one such head are
 * too small for {@link AttendKernel}'s products. A tile is the scores of two queries, {@code [keys,
 * 2]}; the backward pass recomputes it. Queries and outputs are {@code [features, queries]}. Keys
 * and values are {@code [quads, keys, 4]}, where a quad is four features. Features and queries are
 * padded with zeros.
 *
 * <p>Moving the heads into lanes also does the work of the permutations around the attention, so
 * the kernel's node may be a permutation of the attention's output.
 */
final class BundledAttendKernel implements Kernel {
  private static final int WIDTH = QUERIES * LANES;

  private final Node node;
  private final int queries;
  private final int keys;
  private final int pairs;

  /** The number of floats of one feature of all queries. */
  private final int line;

  private final int quads;

  /** The number of floats of one quad of all keys. */
  private final int table;

  private final HeadLayout queryLayout;
  private final HeadLayout keyLayout;
  private final HeadLayout valueLayout;
  private final HeadLayout outputLayout;
  private final AttentionMasks masks;

  /** What the backward pass reads of each bundle. Evaluation uses the first for all. */
  private final List<Bundle> kept = new ArrayList<>();

  private final int[] columns = new int[WIDTH];
  private final float[] scores;
  private final float[] toScores;
  private final float[] part;
  private final float[] boosts = new float[WIDTH];
  private final float[] given;
  private final float[] g;
  private final float[] offsets;
  private final float[] toQueries;
  private final float[] toKeys;
  private final float[] toValues;

  private final class Bundle {
    /** The queries, times {@link AttentionWeights#SCALE}. */
    final float[] q = new float[quads * FEATURES * line];

    final float[] k = new float[quads * table];
    final float[] v = new float[quads * table];
    final float[] out = new float[quads * FEATURES * line];

    /** For each tile: its queries' maximum scores, and then their sums of weights. */
    final float[] statistics = new float[2 * line];

    /** For each query, the dropout's boost over the sum of weights. */
    final float[] factors = new float[line];

    void prefetch() {
      for (float[] values : List.of(q, k, v, out, statistics, factors)) {
        Prefetch.range(values.length, values, 0);
      }
    }
  }

  BundledAttendKernel(Node result) {
    List<HeadView> views = views(result);
    this.node = attention(result).orElseThrow();
    this.queries = node.shape().size(-2);
    this.keys = node.operand(1).length();
    this.pairs = (queries + QUERIES - 1) / QUERIES;
    this.line = pairs * WIDTH;
    this.quads = (features(node) + FEATURES - 1) / FEATURES;
    this.table = keys * FEATURES * LANES;
    this.queryLayout = queryLayout(views.get(0));
    this.keyLayout = tableLayout(views.get(1).transposed());
    this.valueLayout = tableLayout(views.get(2));
    this.outputLayout = queryLayout(HeadView.ofResult(result));
    this.masks = new AttentionMasks((Op.Attend) node.op(), queries, keys, WIDTH);
    this.scores = new float[keys * WIDTH];
    this.toScores = new float[scores.length];
    this.part = new float[quads > 1 ? scores.length : 0];
    this.given = new float[quads * FEATURES * line];
    this.g = new float[given.length];
    this.offsets = new float[line];
    this.toQueries = new float[given.length];
    this.toKeys = new float[quads * table];
    this.toValues = new float[quads * table];
  }

  /**
   * The attention that this kernel would compute for a node: the node itself, or what it permutes.
   */
  static Optional<Node> attention(Node result) {
    return Optional.of(result.op() instanceof Op.Permute ? result.operand(0) : result)
        .filter(node -> node.op() instanceof Op.Attend)
        .filter(BundledAttendKernel::gains);
  }

  /** With two quads, this kernel gains only where a head's matrices are a vector or two wide. */
  private static boolean gains(Node node) {
    boolean small = Math.max(node.shape().size(-2), node.operand(1).length()) <= 2 * LANES;
    return features(node) <= (small ? 2 : 1) * FEATURES;
  }

  private static int features(Node node) {
    return Math.max(node.operand(0).length(), node.length());
  }

  /** The views of the queries, the keys and the values. */
  static List<HeadView> views(Node result) {
    return attention(result).orElseThrow().operands().stream().map(HeadView::ofOperand).toList();
  }

  @Override
  public void forward(KernelCall call) {
    HeadBundles heads = heads(call);
    masks.begin(call, heads.count() * pairs);
    Arrays.fill(boosts, masks.boost());
    for (int i = 0; i < heads.count(); i++) {
      int slot = call.step().training() ? i : 0;
      if (slot == kept.size()) {
        kept.add(new Bundle());
      }
      Bundle bundle = kept.get(slot);
      queryLayout.pack(heads, i, SCALE, call.in()[0], bundle.q);
      keyLayout.pack(heads, i, 1, call.in()[1], bundle.k);
      valueLayout.pack(heads, i, 1, call.in()[2], bundle.v);
      attend(bundle, heads, i);
      outputLayout.unpack(heads, i, 1, bundle.out, call.out());
    }
  }

  private void attend(Bundle bundle, HeadBundles heads, int index) {
    Arrays.setAll(columns, j -> heads.head(index, j % LANES) * keys * queries + j / LANES);
    for (int pair = 0, at = 0; pair < pairs; pair++, at += WIDTH) {
      int tile = index * pairs + pair;
      masks.draw(tile, pair * QUERIES, columns);
      score(bundle.q, at, bundle.k, scores);
      ATTENTION.maxima(keys, WIDTH, scores, bundle.statistics, 2 * at);
      ATTENTION.weigh(
          keys, WIDTH, scores, bundle.statistics, 2 * at, masks.bits(), masks.start(tile));
      MAPS.over(WIDTH, boosts, 0, bundle.statistics, 2 * at + WIDTH, bundle.factors, at);
      for (int quad = 0, row = at; quad < quads; quad++, row += FEATURES * line) {
        HEADS.weightedSums(keys, scores, bundle.v, quad * table, bundle.out, row, line);
      }
    }
    for (int at = 0; at < bundle.out.length; at += line) {
      MAPS.times(line, bundle.out, at, bundle.factors, 0, bundle.out, at);
    }
  }

  @Override
  public void backward(KernelCall call) {
    HeadBundles heads = heads(call);
    for (int i = 0; i < heads.count(); i++) {
      outputLayout.pack(heads, i, 1, call.gradOut(), given);
      kept.get(i).prefetch();
      differentiate(kept.get(i), i);
      if (call.wants(0)) {
        queryLayout.unpack(heads, i, 1, toQueries, call.gradIn()[0]);
      }
      if (call.wants(1)) {
        keyLayout.unpack(heads, i, 1 / SCALE, toKeys, call.gradIn()[1]);
      }
      if (call.wants(2)) {
        valueLayout.unpack(heads, i, 1, toValues, call.gradIn()[2]);
      }
    }
  }

  /**
   * The scores' gradient is softmax·(dropout's factor·(g·v) − g·output). Each query's g is divided
   * by its sum of weights, which spares dividing each weight.
   */
  private void differentiate(Bundle bundle, int index) {
    Arrays.fill(offsets, 0);
    for (int at = 0; at < g.length; at += line) {
      MAPS.times(line, given, at, bundle.factors, 0, g, at);
      MAPS.fma(line, g, at, bundle.out, at, offsets, 0, offsets, 0);
    }
    MAPS.affine(line, -1 / masks.boost(), 0, offsets, 0, offsets, 0);
    Arrays.fill(toKeys, 0);
    Arrays.fill(toValues, 0);
    for (int pair = 0, at = 0; pair < pairs; pair++, at += WIDTH) {
      int mask = masks.start(index * pairs + pair);
      score(bundle.q, at, bundle.k, scores);
      score(g, at, bundle.v, toScores);
      ATTENTION.differentiate(
          keys,
          WIDTH,
          scores,
          bundle.statistics,
          2 * at,
          masks.bits(),
          mask,
          offsets,
          at,
          toScores);
      for (int quad = 0, row = at; quad < quads; quad++, row += FEATURES * line) {
        HEADS.addOuterProducts(keys, scores, g, row, line, toValues, quad * table);
        HEADS.weightedSums(keys, toScores, bundle.k, quad * table, toQueries, row, line);
        HEADS.addOuterProducts(keys, toScores, bundle.q, row, line, toKeys, quad * table);
      }
    }
  }

  /** Writes the dot products of the two queries at {@code at} in x with each key of a table. */
  private void score(float[] x, int at, float[] tables, float[] y) {
    HEADS.scores(keys, x, at, line, tables, 0, y);
    for (int quad = 1; quad < quads; quad++) {
      HEADS.scores(keys, x, at + quad * FEATURES * line, line, tables, quad * table, part);
      MAPS.plus(part.length, y, 0, part, 0, y, 0);
    }
  }

  @Override
  public boolean rereads(int operand) {
    return false;
  }

  private HeadBundles heads(KernelCall call) {
    return new HeadBundles(call.step().count(node), node.shape().before(-2));
  }

  private HeadLayout queryLayout(HeadView view) {
    return new HeadLayout(
        view,
        quads * FEATURES * pairs * QUERIES,
        (query, feature) -> feature * pairs * QUERIES + query);
  }

  private HeadLayout tableLayout(HeadView view) {
    return new HeadLayout(
        view,
        quads * keys * FEATURES,
        (key, feature) -> (feature / FEATURES * keys + key) * FEATURES + feature % FEATURES);
  }
}
