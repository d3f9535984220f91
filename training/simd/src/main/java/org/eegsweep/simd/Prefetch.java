package org.eegsweep.simd;

/**
 * Brings values from memory into the cache, for a routine that would visit them out of order or
 * with much arithmetic between its loads. A bare loop in order keeps many more loads in flight.
 * Java has no prefetch instruction.
 */
public final class Prefetch {
  /** The number of floats in a cache line. */
  private static final int LINE = 16;

  private Prefetch() {}

  public static void range(int n, float[] x, int xAt) {
    int bits = 0;
    for (int i = xAt; i < xAt + n; i += LINE) {
      bits ^= Float.floatToRawIntBits(x[i]);
    }
    // The JIT would drop loads on which nothing depends.
    if (bits == -1) {
      Thread.onSpinWait();
    }
  }
}
