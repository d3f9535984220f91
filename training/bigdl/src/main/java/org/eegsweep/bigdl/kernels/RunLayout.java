package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MOVES;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Where each run of {@code length} values of a dense tensor lies in another array. */
record RunLayout(int[] starts, int length) {
  /** Splits runs of two or three values into single values, which are faster to copy. */
  RunLayout {
    if (length < Math.min(4, LANES)) {
      starts = places(List.of(starts, SimdRoutines.rows(length, 1)));
      length = 1;
    }
  }

  /** Whether each run lies after the one before it. */
  boolean ascends() {
    return IntStream.range(1, starts.length).allMatch(run -> starts[run] > starts[run - 1]);
  }

  /** Fills the dense tensor from the other array. */
  void gather(float[] other, int otherAt, float[] dense, int denseAt) {
    MOVES.gather(length, starts, other, otherAt, dense, denseAt);
  }

  /** Writes the dense tensor into the other array. */
  void scatter(float[] dense, int denseAt, float[] other, int otherAt) {
    MOVES.scatter(length, starts, dense, denseAt, other, otherAt);
  }

  /**
   * As {@link #scatter}, for ascending runs with zeros between them, and a vector of room after
   * them.
   */
  void spread(float[] dense, int denseAt, float[] other, int otherAt) {
    MOVES.spread(length, starts, dense, denseAt, other, otherAt);
  }

  /**
   * Builds the layout from the position of every value, with the longest possible common run
   * length.
   */
  static RunLayout of(int[] places) {
    int length = places.length;
    for (int i = 1; i < places.length; i++) {
      if (places[i] != places[i - 1] + 1) {
        length = gcd(length, i);
      }
    }
    int run = length;
    return new RunLayout(
        IntStream.range(0, places.length / run).map(i -> places[i * run]).toArray(), run);
  }

  /** Every sum of one offset from each axis, in row-major order. */
  static int[] places(List<int[]> offsetsByAxis) {
    int[] places = {0};
    for (int[] offsets : offsetsByAxis) {
      int[] starts = places;
      places = new int[starts.length * offsets.length];
      Arrays.setAll(places, i -> starts[i / offsets.length] + offsets[i % offsets.length]);
    }
    return places;
  }

  static int gcd(int a, int b) {
    return b == 0 ? a : gcd(b, a % b);
  }
}
