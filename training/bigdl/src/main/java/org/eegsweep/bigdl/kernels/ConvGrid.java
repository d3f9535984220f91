package org.eegsweep.bigdl.kernels;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.graph.Window;

/**
 * Flattens a convolution over any number of axes onto one line, on which each tap is a constant
 * offset: {@code out[p] = Σ weight[tap] · in[p + offset[tap]]}. The line has gaps of zeros for the
 * padding, and the outputs that fall in the gaps are computed and ignored.
 *
 * <p>A stride of s splits an axis into s phases (a polyphase decomposition). Each combination of
 * phases is a line of its own, on which the stride is 1.
 *
 * @param pitch the length of one example on a line
 * @param phases the number of lines of one channel
 */
record ConvGrid(int pitch, int phases, Spots inputs, Spots taps, int[] outputs) {
  /** For each value in row-major order, its line and its position on that line. */
  record Spots(int[] phases, int[] places) {
    /** The places of one phase. */
    int[] of(int phase) {
      return IntStream.range(0, places.length)
          .filter(i -> phases[i] == phase)
          .map(i -> places[i])
          .toArray();
    }

    int first() {
      return IntStream.of(places).min().orElseThrow();
    }

    int last() {
      return IntStream.of(places).max().orElseThrow();
    }
  }

  int lastOutput() {
    return outputs[outputs.length - 1];
  }

  /** Builds the grid for an input of shape {@code [channels, axes...]}. */
  static ConvGrid of(Shape input, List<Window> windows) {
    Deque<int[]> inputPhases = new ArrayDeque<>();
    Deque<int[]> inputPlaces = new ArrayDeque<>();
    Deque<int[]> tapPhases = new ArrayDeque<>();
    Deque<int[]> tapPlaces = new ArrayDeque<>();
    Deque<int[]> outputPlaces = new ArrayDeque<>();
    int pitch = 1;
    int phases = 1;
    for (int axis = windows.size() - 1; axis >= 0; axis--) {
      Window window = windows.get(axis);
      int length = input.size(axis + 1);
      int stride = window.stride();
      int step = pitch;
      int phase = phases;
      int[] samples = IntStream.range(0, length).map(i -> window.before() + i).toArray();
      int[] taps = SimdRoutines.rows(window.kernel(), window.dilation());
      inputPhases.push(IntStream.of(samples).map(i -> i % stride * phase).toArray());
      inputPlaces.push(IntStream.of(samples).map(i -> i / stride * step).toArray());
      tapPhases.push(IntStream.of(taps).map(i -> i % stride * phase).toArray());
      tapPlaces.push(IntStream.of(taps).map(i -> i / stride * step).toArray());
      outputPlaces.push(SimdRoutines.rows(window.outputs(length), step));
      pitch = Math.multiplyExact(pitch, extent(window, length));
      phases *= stride;
    }
    return new ConvGrid(
        pitch,
        phases,
        new Spots(places(inputPhases), places(inputPlaces)),
        new Spots(places(tapPhases), places(tapPlaces)),
        places(outputPlaces));
  }

  /**
   * The length of a padded axis on the line. At stride 1, the zeros after one row also serve as the
   * padding before the next.
   */
  static int extent(Window window, int length) {
    return window.stride() == 1
        ? Math.max(window.outputs(length), length + Math.max(window.before(), window.after()))
        : (window.before() + length + window.after() + window.stride() - 1) / window.stride();
  }

  private static int[] places(Deque<int[]> byAxis) {
    return RunLayout.places(List.copyOf(byAxis));
  }
}
