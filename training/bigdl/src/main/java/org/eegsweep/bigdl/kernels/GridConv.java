package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MOVES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.PRODUCTS;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eegsweep.bigdl.kernels.ConvLayout.Stretches;
import org.eegsweep.simd.Reductions;
import org.eegsweep.simd.Simd;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Shape;

/**
 * A convolution as matrix products on a {@link ConvLayout}, a chunk of examples at a time, so that
 * the vectors are full and the lines stay in cache.
 */
final class GridConv {
  /**
   * The taps that read one phase of the stride: their weights {@code [groups, in, out·taps]} and
   * their rows of {@code g}, and where the phase's inputs lie.
   */
  private record Phase(int[] weightIndices, float[] weights, int[] rows, Stretches inputs) {}

  private final Node node;
  private final Reductions sums = Simd.sums();
  private final ConvLayout layout;
  private final int groups;
  private final int inputs;
  private final int outputs;
  private final int depth;
  private final int chunk;
  private final int margin;
  private final int line;
  private final Stretches results;

  /** The length of one stretch from the first output to the last. */
  private final int span;

  private final ChunkMoves inputMoves;
  private final ChunkMoves outputMoves;
  private final int[] rows;
  private final List<Phase> phases;

  private final boolean keepsLines;

  /** The length of one group's lines in {@link #x}. */
  private final int groupLines;

  /** The input's lines. Their gaps stay zero. */
  private float[] x;

  // Buffers for one group of one chunk. The gaps in g stay zero.
  private final float[] y;
  private final float[] g;
  private final float[] dx;

  private final ConvWeightGradient toWeights;

  GridConv(Node node, int groups, ConvLayout layout) {
    ConvGrid grid = layout.grid();
    Shape input = node.operand(0).shape();
    this.node = node;
    this.layout = layout;
    this.groups = groups;
    this.inputs = input.size(0) / groups;
    this.outputs = node.channels() / groups;
    this.depth = inputs * grid.taps().places().length;
    this.chunk = layout.chunk();
    this.margin = layout.margin();
    this.line = layout.line();
    this.results = layout.stretches(grid.outputs());
    this.span = (grid.lastOutput() + 1) * layout.width();
    int channel = grid.phases() * line;
    this.inputMoves =
        ChunkMoves.of(layout, input.size(), inputs, channel, layout.offsets(grid.inputs()));
    this.outputMoves =
        ChunkMoves.of(layout, node.shape().size(), outputs, line, layout.offsets(grid.outputs()));
    this.rows =
        RunLayout.places(List.of(SimdRoutines.rows(inputs, channel), layout.offsets(grid.taps())));
    boolean toInput = node.operand(0).learns();
    this.phases =
        toInput ? IntStream.range(0, grid.phases()).mapToObj(this::phase).toList() : List.of();
    this.keepsLines = keepsLines(grid);
    this.groupLines = inputs * channel;
    this.x = new float[groupLines];
    this.y = new float[outputs * line];
    this.g = new float[outputs * line];
    this.dx = new float[toInput ? groupLines : 0];
    int trainedGroups = node.operand(1).learns() ? groups : 0;
    this.toWeights =
        ConvWeightGradient.of(
            new ConvWeightGradient.Grid(trainedGroups, inputs, outputs, rows, layout));
  }

  /**
   * A strided conv is slow to deal its input out, so it keeps the lines of every group of every
   * chunk for the backward pass.
   */
  static boolean keepsLines(ConvGrid grid) {
    return grid.phases() > 1;
  }

  void forward(KernelCall call) {
    int count = call.step().count(node);
    long needed = (count + chunk - 1L) / chunk * groups * groupLines;
    if (keepsLines && x.length < needed) {
      x = new float[Math.toIntExact(needed)];
    }
    for (int first = 0; first < count; first += chunk) {
      for (int group = 0; group < groups; group++) {
        forward(call, group, first, Math.min(chunk, count - first));
      }
    }
  }

  private void forward(KernelCall call, int group, int first, int examples) {
    pack(call.in()[0], group, first, examples);
    int n = layout.columns(results.length(), examples);
    for (int at : results.starts()) {
      PRODUCTS.multiply(
          outputs,
          n,
          depth,
          call.in()[1],
          group * outputs * depth,
          depth,
          1,
          x,
          linesAt(group, first) + at,
          rows,
          y,
          at,
          line);
      for (int o = 0, from = at; call.in().length > 2 && o < outputs; o++, from += line) {
        MAPS.affine(n, 1, call.in()[2][group * outputs + o], y, from, y, from);
      }
    }
    outputMoves.unpack(examples, y, call.out(), start(node, group, first));
  }

  void backward(KernelCall call) {
    int count = call.step().count(node);
    if (call.wants(2)) {
      Arrays.fill(call.gradIn()[2], 0);
    }
    toWeights.clear();
    for (Phase phase : phases) {
      MOVES.gather(1, phase.weightIndices(), call.in()[1], 0, phase.weights(), 0);
    }
    for (int first = 0; first < count; first += chunk) {
      if (count - first < chunk) {
        Arrays.fill(g, 0); // The last vector reads stale values from an earlier chunk.
      }
      for (int group = 0; group < groups; group++) {
        backward(call, group, first, Math.min(chunk, count - first));
      }
    }
    if (call.wants(1)) {
      toWeights.write(call.gradIn()[1]);
    }
  }

  private void backward(KernelCall call, int group, int first, int examples) {
    int n = layout.columns(span, examples);
    outputMoves.pack(examples, call.gradOut(), start(node, group, first), g, margin);
    if (call.wants(1)) {
      if (!keepsLines) {
        pack(call.in()[0], group, first, examples);
      }
      toWeights.add(group, n, g, margin, x, linesAt(group, first));
    }
    for (int o = 0; call.wants(2) && o < outputs; o++) {
      call.gradIn()[2][group * outputs + o] += sums.sum(n, g, margin + o * line);
    }
    if (call.wants(0)) {
      for (int p = 0; p < phases.size(); p++) {
        differentiatePhase(p, group, examples);
      }
      inputMoves.unpack(examples, dx, call.gradIn()[0], start(node.operand(0), group, first));
    }
  }

  private void differentiatePhase(int p, int group, int examples) {
    Phase phase = phases.get(p);
    int k = phase.rows().length;
    int n = layout.columns(phase.inputs().length(), examples);
    for (int at : phase.inputs().starts()) {
      PRODUCTS.multiply(
          inputs,
          n,
          k,
          phase.weights(),
          group * inputs * k,
          k,
          1,
          g,
          margin + at,
          phase.rows(),
          dx,
          p * line + at,
          phases.size() * line);
    }
  }

  private int linesAt(int group, int first) {
    return keepsLines ? (first / chunk * groups + group) * groupLines : 0;
  }

  private void pack(float[] source, int group, int first, int examples) {
    int at = start(node.operand(0), group, first);
    inputMoves.pack(examples, source, at, x, linesAt(group, first));
  }

  private int start(Node of, int group, int example) {
    return (example * groups + group) * (of.shape().size() / groups);
  }

  /** The input's gradient is a convolution too, of the output's gradient, with negated offsets. */
  private Phase phase(int phase) {
    ConvGrid.Spots all = layout.grid().taps();
    int[] taps =
        IntStream.range(0, all.places().length).filter(tap -> all.phases()[tap] == phase).toArray();
    int[] indices =
        RunLayout.places(
            List.of(
                SimdRoutines.rows(groups, outputs * depth),
                SimdRoutines.rows(inputs, all.places().length),
                SimdRoutines.rows(outputs, depth),
                taps));
    int[] back = IntStream.of(taps).map(tap -> -all.places()[tap] * layout.width()).toArray();
    return new Phase(
        indices,
        new float[indices.length],
        RunLayout.places(List.of(SimdRoutines.rows(outputs, line), back)),
        layout.stretches(layout.grid().inputs().of(phase)));
  }
}
