package org.eegsweep.simd;

/**
 * Brings values into the cache before a routine visits them out of order. The processor foresees
 * only loads that run through memory in order, and Java has no prefetch instruction.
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
