package org.eegsweep.bigdl.kernels;

import java.util.List;
import java.util.stream.IntStream;

/** Where each run of {@code length} values of a dense tensor lies in another array. */
record Runs(int[] starts, int length) {
  /** Shorter runs are copied faster by a loop than by a call. */
  private static final int SHORT = 8;

  /** Fills the dense tensor from the other array. */
  void gather(float[] other, int otherAt, float[] dense, int denseAt) {
    if (length >= SHORT) {
      for (int run = 0; run < starts.length; run++) {
        System.arraycopy(other, otherAt + starts[run], dense, denseAt + run * length, length);
      }
      return;
    }
    for (int i = 0; i < length; i++) {
      for (int run = 0; run < starts.length; run++) {
        dense[denseAt + run * length + i] = other[otherAt + starts[run] + i];
      }
    }
  }

  /** Writes the dense tensor into the other array. */
  void scatter(float[] dense, int denseAt, float[] other, int otherAt) {
    if (length >= SHORT) {
      for (int run = 0; run < starts.length; run++) {
        System.arraycopy(dense, denseAt + run * length, other, otherAt + starts[run], length);
      }
      return;
    }
    for (int i = 0; i < length; i++) {
      for (int run = 0; run < starts.length; run++) {
        other[otherAt + starts[run] + i] = dense[denseAt + run * length + i];
      }
    }
  }

  /** From the place of every value, with runs as long as they can all be. */
  static Runs of(int[] places) {
    int length = places.length;
    for (int i = 1; i < places.length; i++) {
      if (places[i] != places[i - 1] + 1) {
        length = gcd(length, i);
      }
    }
    int run = length;
    return new Runs(
        IntStream.range(0, places.length / run).map(i -> places[i * run]).toArray(), run);
  }

  /** Every sum of one offset from each axis, in row-major order. */
  static int[] places(List<int[]> offsetsByAxis) {
    int[] places = {0};
    for (int[] offsets : offsetsByAxis) {
      places =
          IntStream.of(places)
              .flatMap(start -> IntStream.of(offsets).map(offset -> start + offset))
              .toArray();
    }
    return places;
  }

  static int gcd(int a, int b) {
    return b == 0 ? a : gcd(b, a % b);
  }
}
