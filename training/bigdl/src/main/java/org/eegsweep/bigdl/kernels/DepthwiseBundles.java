package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.SERIES;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A depthwise conv of stride 1 on bundles that lie on a {@link ConvGrid}. Each row of the kernel is
 * padded with zero taps to whole triples, and the triples to whole groups of three. A group skips
 * the steps at which it would read only padding.
 *
 * <p>The input's line is indexed by the grid's places. The line of the output's gradient starts
 * {@link #margin} steps earlier. Both are {@link #steps} long, with zeros in all gaps.
 */
final class DepthwiseBundles {
  private final int channels;
  private final int taps;

  /** For each tap of the kernel, its index among the triples' taps. */
  private final int[] slots;

  /** Where each triple starts on the line, in ascending order. */
  private final int[] offsets;

  private final int firstInput;
  private final int lastInput;
  private final int lastOutput;

  // For each bundle, a step for each slot.
  private final float[] weights;
  private final float[] reversed;
  private final float[] toWeights;

  /** A row of the kernel has k taps. */
  DepthwiseBundles(ConvGrid grid, int channels, int k) {
    int[] places = grid.taps().places();
    List<Integer> firstTaps =
        IntStream.range(0, places.length)
            .filter(tap -> tap % k % 3 == 0)
            .boxed()
            .sorted(Comparator.comparingInt(tap -> places[tap]))
            .toList();
    this.channels = channels;
    this.taps = places.length;
    this.slots =
        IntStream.range(0, taps)
            .map(tap -> 3 * firstTaps.indexOf(tap - tap % k % 3) + tap % k % 3)
            .toArray();
    this.offsets =
        IntStream.range(0, (firstTaps.size() + 2) / 3 * 3)
            .map(triple -> places[firstTaps.get(Math.min(triple, firstTaps.size() - 1))])
            .toArray();
    this.firstInput = grid.inputs().first();
    this.lastInput = grid.inputs().last();
    this.lastOutput = grid.lastOutput();
    this.weights = new float[SimdRoutines.wholeVectors(channels) * 3 * offsets.length];
    this.reversed = new float[weights.length];
    this.toWeights = new float[weights.length];
  }

  int margin() {
    return offsets[offsets.length - 1] + 2;
  }

  int steps() {
    return Math.max(lastOutput, lastInput) + margin() + 4;
  }

  /** Takes the weights, {@code [channels, taps]}, and clears their gradient. */
  void begin(float[] kernels) {
    for (int c = 0; c < channels; c++) {
      for (int tap = 0; tap < taps; tap++) {
        int slot = slots[tap];
        weights[at(c, slot)] = kernels[c * taps + tap];
        reversed[at(c, slot + 2 - 2 * (slot % 3))] = kernels[c * taps + tap];
      }
    }
    Arrays.fill(toWeights, 0);
  }

  /** Writes the outputs at the places from {@code first} up to {@code end}, starting at yAt. */
  void forward(int bundle, int first, int end, float[] x, float[] y, int yAt) {
    Arrays.fill(y, yAt, yAt + (end - first) * LANES, 0);
    for (int p = 0; p < offsets.length; p += 3) {
      int from = Math.max(first, firstInput - offsets[p + 2] - 2);
      int to = Math.min(end, lastInput - offsets[p] + 1);
      if (from < to) {
        SERIES.filterTriples(
            to - from,
            weights,
            at(bundle * LANES, 3 * p),
            x,
            (from + offsets[p]) * LANES,
            (from + offsets[p + 1]) * LANES,
            (from + offsets[p + 2]) * LANES,
            y,
            yAt + (from - first) * LANES);
      }
    }
  }

  /**
   * Writes the gradient of the inputs at the places from {@code first} up to {@code end} to the
   * start of y, and adds their part to the weights' gradient.
   */
  void backward(int bundle, int first, int end, float[] x, float[] g, int gAt, float[] y) {
    Arrays.fill(y, 0, (end - first) * LANES, 0);
    for (int p = 0; p < offsets.length; p += 3) {
      int from = Math.max(first, offsets[p]);
      int to = Math.min(end, lastOutput + offsets[p + 2] + 3);
      if (from < to) {
        int a = gAt + (from - offsets[p] - 2) * LANES;
        int b = gAt + (from - offsets[p + 1] - 2) * LANES;
        int c = gAt + (from - offsets[p + 2] - 2) * LANES;
        int at = at(bundle * LANES, 3 * p);
        SERIES.filterTriples(to - from, reversed, at, g, a, b, c, y, (from - first) * LANES);
        SERIES.correlateTriples(to - from, x, from * LANES, g, a, b, c, toWeights, at);
      }
    }
  }

  /** Writes the weights' gradient, which was summed in the order of {@link #reversed}. */
  void end(float[] gradient) {
    for (int i = 0; i < gradient.length; i++) {
      int slot = slots[i % taps];
      gradient[i] = toWeights[at(i / taps, slot + 2 - 2 * (slot % 3))];
    }
  }

  private int at(int channel, int slot) {
    return (channel / LANES * 3 * offsets.length + slot) * LANES + channel % LANES;
  }
}
