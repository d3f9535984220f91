package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;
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
   * The taps that read one phase of the stride: their weights {@code [in, out·taps]} and their rows
   * of {@code g}.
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

  // Buffers for one group of one chunk. The gaps in x and g are never written, and so stay zero.
  private final float[] x;
  private final float[] y;
  private final float[] g;
  private final float[] dx;
  private final float[] totals;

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
    this.lastOutput = grid.outputs()[grid.outputs().length - 1];
    // An odd number of cache lines, so that the channels do not all map to the same cache set.
    this.line = (margin + chunk * grid.pitch() + firstInput + LANES + 15) / 32 * 32 + 48;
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
    this.x = new float[inputs * channel];
    this.y = new float[outputs * line];
    this.g = new float[outputs * line];
    this.dx = new float[toInput ? x.length : 0];
    this.totals = new float[node.operand(1).learns() ? outputs * depth * LANES : 0];
  }

  @Override
  public void forward(KernelCall call) {
    int count = call.step().count(node);
    for (int group = 0; group < groups; group++) {
      for (int first = 0; first < count; first += chunk) {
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
            0,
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
    for (int group = 0; group < groups; group++) {
      Arrays.fill(totals, 0);
      for (Phase phase : phases) {
        for (int i = 0; i < phase.weights().length; i++) {
          phase.weights()[i] = call.in()[1][group * outputs * depth + phase.weightIndices()[i]];
        }
      }
      for (int first = 0; first < count; first += chunk) {
        backward(call, group, first, Math.min(chunk, count - first));
      }
      for (int i = 0; call.wants(1) && i < outputs * depth; i++) {
        call.gradIn()[1][group * outputs * depth + i] = PRODUCTS.total(totals, i);
      }
    }
  }

  private void backward(KernelCall call, int group, int first, int examples) {
    int n = columns(examples, lastOutput);
    if (examples < chunk) {
      Arrays.fill(g, 0); // The last vector reads stale values from an earlier chunk.
    }
    for (int e = 0; e < examples; e++) {
      outputRuns.scatter(
          call.gradOut(), start(node, group, first + e), g, margin + e * grid.pitch());
    }
    if (call.wants(1)) {
      pack(call.in()[0], group, first, examples);
      PRODUCTS.dots(outputs, n, depth, g, margin, line, x, 0, rows, totals, 0);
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
            0,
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

  private void pack(float[] source, int group, int first, int examples) {
    for (int e = 0; e < examples; e++) {
      inputRuns.scatter(source, start(node.operand(0), group, first + e), x, e * grid.pitch());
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
