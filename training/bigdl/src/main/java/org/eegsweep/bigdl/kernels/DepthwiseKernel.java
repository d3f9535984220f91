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
import org.eegsweep.zoo.graph.Window;

/**
 * A conv with one filter for each row of {@code [channels, time]}, on rows of several vectors. Each
 * pass copies one operand, to pad it, and reads memory in order. A {@link ConvKernel} would copy
 * all of them, a channel of many examples at a time. A strided conv is computed at every step, and
 * the steps between its outputs have a gradient of zero.
 */
final class DepthwiseKernel implements Kernel {
  /** A product on a shorter row has too few sums in flight. */
  private static final int LEAST_VECTORS = 8;

  private final Node node;
  private final Reductions sums = Simd.sums();
  private final int channels;
  private final int samples;
  private final int outputs;
  private final int k;

  /** The number of steps from a row's first output to its last, and where the outputs lie. */
  private final int span;

  private final int[] places;

  /** The distance between two padded rows, which start with {@link #margin} zeros. */
  private final int pitch;

  private final int margin;
  private final RunLayout inputRuns;
  private final RunLayout outputRuns;

  // Where each tap reads, from an output to its input, and from an input to its output.
  private final int[] toInput;
  private final int[] toOutput;

  // One example's padded rows.
  private final float[] x;
  private final float[] g;

  /** One row's outputs at every step, if there is a stride. */
  private final float[] unstrided;

  private final float[] totals;

  DepthwiseKernel(Node node, Op.Convolve op) {
    Window window = op.windows().get(0);
    this.node = node;
    this.channels = node.channels();
    this.samples = node.operand(0).length();
    this.outputs = node.length();
    this.k = window.kernel();
    this.places = SimdRoutines.rows(outputs, window.stride());
    this.span = places[outputs - 1] + 1;
    this.toInput =
        IntStream.range(0, k).map(p -> p * window.dilation() - window.before()).toArray();
    this.toOutput = IntStream.of(toInput).map(offset -> -offset).toArray();
    this.margin = Math.max(window.before(), toInput[k - 1]);
    this.pitch = margin + Math.max(samples, span);
    this.inputRuns = new RunLayout(SimdRoutines.rows(channels, pitch), samples);
    this.outputRuns = RunLayout.of(RunLayout.places(List.of(inputRuns.starts(), places)));
    this.x = new float[channels * pitch + margin];
    this.g = new float[x.length];
    this.unstrided = new float[span > outputs ? span : 0];
    this.totals = new float[channels * k * LANES];
  }

  static boolean fits(Node node, Op.Convolve op) {
    Window window = op.windows().get(0);
    // The products for the steps that a stride skips must cost less than a grid's copies.
    return op.windows().size() == 1
        && (long) window.kernel() * (window.stride() - 1) <= 2L * LANES
        && window.stride() <= LANES / 2 + 1
        && op.groups() == node.channels()
        && op.groups() == node.operand(0).channels()
        && Math.min((long) node.length() * window.stride(), node.operand(0).length())
            >= (long) LEAST_VECTORS * LANES;
  }

  @Override
  public void forward(KernelCall call) {
    for (int e = 0; e < call.step().count(node); e++) {
      inputRuns.scatter(call.in()[0], e * channels * samples, x, margin);
      for (int c = 0, at = e * channels * outputs; c < channels; c++, at += outputs) {
        if (span == outputs) {
          filter(call, c, span, x, toInput, call.out(), at);
        } else {
          filter(call, c, span, x, toInput, unstrided, 0);
          MOVES.gather(1, places, unstrided, 0, call.out(), at);
        }
        if (call.in().length > 2) {
          MAPS.affine(outputs, 1, call.in()[2][c], call.out(), at, call.out(), at);
        }
      }
    }
  }

  @Override
  public void backward(KernelCall call) {
    Arrays.fill(totals, 0);
    if (call.wants(2)) {
      Arrays.fill(call.gradIn()[2], 0);
    }
    for (int e = 0; e < call.step().count(node); e++) {
      outputRuns.scatter(call.gradOut(), e * channels * outputs, g, margin);
      for (int c = 0, at = e * channels * samples; c < channels; c++, at += samples) {
        int row = margin + c * pitch;
        if (call.wants(0)) {
          filter(call, c, samples, g, toOutput, call.gradIn()[0], at);
        }
        if (call.wants(1)) {
          PRODUCTS.dots(1, samples, k, call.in()[0], at, 0, g, row, toOutput, totals, c * k);
        }
        if (call.wants(2)) {
          call.gradIn()[2][c] += sums.sum(span, g, row);
        }
      }
    }
    if (call.wants(1)) {
      PRODUCTS.totals(channels * k, totals, call.gradIn()[1], 0);
    }
  }

  private void filter(
      KernelCall call, int c, int n, float[] padded, int[] offsets, float[] y, int yAt) {
    PRODUCTS.multiply(
        1, n, k, call.in()[1], c * k, k, 1, padded, margin + c * pitch, offsets, y, yAt, n);
  }
}
