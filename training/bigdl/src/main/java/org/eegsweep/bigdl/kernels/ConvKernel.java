package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MOVES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.PRODUCTS;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eegsweep.simd.Reductions;
import org.eegsweep.simd.Simd;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;
import org.eegsweep.zoo.graph.Shape;

/**
 * Any convolution, as matrix products on a {@link ConvGrid}. Short examples are laid end to end, a
 * chunk at a time, so that the vectors are full and the lines stay in cache.
 */
final class ConvKernel implements Kernel {
  private static final int CHUNK_COLUMNS = 512;

  /**
   * The taps that read one phase of the stride: their weights {@code [groups, in, out·taps]} and
   * their rows of {@code g}.
   */
  private record Phase(int[] weightIndices, float[] weights, int[] rows) {}

  private final Node node;
  private final Reductions sums = Simd.sums();
  private final ConvGrid grid;
  private final int groups;
  private final int inputs;
  private final int outputs;
  private final int depth;
  private final int chunk;
  private final int margin;
  private final int line;
  private final int firstInput;
  private final int lastInput;
  private final int lastOutput;
  private final RunLayout inputRuns;
  private final RunLayout outputRuns;
  private final int[] rows;
  private final List<Phase> phases;

  /**
   * A strided conv deals its input out value by value, which is slow, so it keeps the lines of
   * every group of every chunk for the backward pass.
   */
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

  ConvKernel(Node node, Op.Convolve op) {
    Shape input = node.operand(0).shape();
    this.node = node;
    this.grid = ConvGrid.of(input, op.windows());
    this.groups = op.groups();
    this.inputs = input.size(0) / groups;
    this.outputs = node.channels() / groups;
    this.depth = inputs * grid.taps().places().length;
    this.chunk = node.batched() ? Math.max(1, CHUNK_COLUMNS / grid.pitch()) : 1;
    this.margin = SimdRoutines.wholeVectors(grid.taps().last());
    this.firstInput = grid.inputs().first();
    this.lastInput = grid.inputs().last();
    this.lastOutput = grid.lastOutput();
    this.line = SimdRoutines.skewed(margin + chunk * grid.pitch() + firstInput + LANES + 32);
    int channel = grid.phases() * line;
    this.inputRuns =
        RunLayout.of(
            RunLayout.places(
                List.of(SimdRoutines.rows(inputs, channel), grid.inputs().offsets(line))));
    this.outputRuns =
        RunLayout.of(RunLayout.places(List.of(SimdRoutines.rows(outputs, line), grid.outputs())));
    this.rows =
        RunLayout.places(List.of(SimdRoutines.rows(inputs, channel), grid.taps().offsets(line)));
    boolean toInput = node.operand(0).learns();
    this.phases =
        toInput ? IntStream.range(0, grid.phases()).mapToObj(this::phase).toList() : List.of();
    this.keepsLines = grid.phases() > 1;
    this.groupLines = inputs * channel;
    this.x = new float[groupLines];
    this.y = new float[outputs * line];
    this.g = new float[outputs * line];
    this.dx = new float[toInput ? groupLines : 0];
    int trainedGroups = node.operand(1).learns() ? groups : 0;
    this.toWeights =
        ConvWeightGradient.of(
            new ConvWeightGradient.Grid(trainedGroups, inputs, outputs, rows, line));
  }

  @Override
  public void forward(KernelCall call) {
    int count = call.step().count(node);
    long needed = (count + chunk - 1L) / chunk * groups * groupLines;
    if (keepsLines && x.length < needed) {
      x = new float[Math.toIntExact(needed)];
    }
    for (int first = 0; first < count; first += chunk) {
      for (int group = 0; group < groups; group++) {
        int examples = Math.min(chunk, count - first);
        int n = columns(examples, lastOutput);
        pack(call.in()[0], group, first, examples);
        PRODUCTS.multiply(
            outputs,
            n,
            depth,
            call.in()[1],
            group * outputs * depth,
            depth,
            1,
            x,
            linesAt(group, first),
            rows,
            y,
            0,
            line);
        for (int o = 0; call.in().length > 2 && o < outputs; o++) {
          MAPS.affine(n, 1, call.in()[2][group * outputs + o], y, o * line, y, o * line);
        }
        for (int e = 0; e < examples; e++) {
          outputRuns.gather(y, e * grid.pitch(), call.out(), start(node, group, first + e));
        }
      }
    }
  }

  @Override
  public void backward(KernelCall call) {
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
    int n = columns(examples, lastOutput);
    for (int e = 0; e < examples; e++) {
      outputRuns.spread(
          call.gradOut(), start(node, group, first + e), g, margin + e * grid.pitch());
    }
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
      int columns = columns(examples, lastInput - firstInput);
      for (int p = 0; p < phases.size(); p++) {
        Phase phase = phases.get(p);
        int k = phase.rows().length;
        PRODUCTS.multiply(
            inputs,
            columns,
            k,
            phase.weights(),
            group * inputs * k,
            k,
            1,
            g,
            margin + firstInput,
            phase.rows(),
            dx,
            p * line + firstInput,
            phases.size() * line);
      }
      for (int e = 0; e < examples; e++) {
        inputRuns.gather(
            dx, e * grid.pitch(), call.gradIn()[0], start(node.operand(0), group, first + e));
      }
    }
  }

  @Override
  public boolean rereads(int operand) {
    return operand > 0 || !keepsLines;
  }

  private int linesAt(int group, int first) {
    return keepsLines ? (first / chunk * groups + group) * groupLines : 0;
  }

  private void pack(float[] source, int group, int first, int examples) {
    for (int e = 0; e < examples; e++) {
      int at = start(node.operand(0), group, first + e);
      if (grid.phases() == 1) {
        inputRuns.spread(source, at, x, e * grid.pitch());
      } else {
        inputRuns.scatter(source, at, x, linesAt(group, first) + e * grid.pitch());
      }
    }
  }

  /**
   * The number of columns up to position {@code last} of the last example, rounded up to whole
   * vectors.
   */
  private int columns(int examples, int last) {
    return SimdRoutines.wholeVectors((examples - 1) * grid.pitch() + last + 1);
  }

  private int start(Node of, int group, int example) {
    return (example * groups + group) * (of.shape().size() / groups);
  }

  /** The input's gradient is a convolution too, of the output's gradient, with negated offsets. */
  private Phase phase(int phase) {
    ConvGrid.Spots all = grid.taps();
    int[] taps =
        IntStream.range(0, all.places().length).filter(tap -> all.phases()[tap] == phase).toArray();
    int[] indices =
        RunLayout.places(
            List.of(
                SimdRoutines.rows(groups, outputs * depth),
                SimdRoutines.rows(inputs, all.places().length),
                SimdRoutines.rows(outputs, depth),
                taps));
    int[] back = IntStream.of(taps).map(tap -> -all.places()[tap]).toArray();
    return new Phase(
        indices,
        new float[indices.length],
        RunLayout.places(List.of(SimdRoutines.rows(outputs, line), back)));
  }
}
