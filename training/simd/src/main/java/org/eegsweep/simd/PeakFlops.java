package org.eegsweep.simd;

import static org.eegsweep.simd.Species.FLOATS;
import static org.eegsweep.simd.Species.FLOAT_VECTOR;
import static org.eegsweep.simd.Species.LANES;

import jdk.incubator.vector.FloatVector;

/** Measures this core's peak floating-point throughput, which benchmarks compare with. */
public final class PeakFlops {
  private static final int ROUNDS = 20_000;
  private static final int SUMS = 10;

  /** A lower rate means that the JIT has not yet compiled the probe. */
  private static final double LEAST_GIGAFLOPS = 10;

  private static final double PROBE_SECONDS = 0.1;

  static {
    Operators.setUp();
  }

  private PeakFlops() {}

  /**
   * Runs the probe until it is compiled. Returns false if that takes longer than the time given.
   */
  public static boolean warmUp(double mostSeconds) {
    for (int probe = 0; probe < mostSeconds / PROBE_SECONDS; probe++) {
      if (gigaflops(PROBE_SECONDS) > LEAST_GIGAFLOPS) {
        return true;
      }
    }
    return false;
  }

  /**
   * The best GFLOP/s of many short runs of independent fused multiply-adds, within the time given.
   */
  public static double gigaflops(double seconds) {
    float[] sink = new float[SUMS * LANES];
    long fastest = Long.MAX_VALUE;
    for (long end = System.nanoTime() + (long) (seconds * 1e9); System.nanoTime() < end; ) {
      long start = System.nanoTime();
      run(sink);
      fastest = Math.min(fastest, System.nanoTime() - start);
    }
    return 2.0 * ROUNDS * SUMS * LANES / fastest;
  }

  private static void run(float[] sink) {
    FloatVector half = FLOAT_VECTOR.cast(FloatVector.broadcast(FLOATS, 0.5f));
    FloatVector s0 = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, sink, 0)),
        s1 = s0.add(1),
        s2 = s0.add(2),
        s3 = s0.add(3),
        s4 = s0.add(4);
    FloatVector s5 = s0.add(5), s6 = s0.add(6), s7 = s0.add(7), s8 = s0.add(8), s9 = s0.add(9);
    for (int round = 0; round < ROUNDS; round++) {
      s0 = half.fma(half, s0);
      s1 = half.fma(half, s1);
      s2 = half.fma(half, s2);
      s3 = half.fma(half, s3);
      s4 = half.fma(half, s4);
      s5 = half.fma(half, s5);
      s6 = half.fma(half, s6);
      s7 = half.fma(half, s7);
      s8 = half.fma(half, s8);
      s9 = half.fma(half, s9);
    }
    FLOAT_VECTOR.cast(s0).intoArray(sink, 0);
    FLOAT_VECTOR.cast(s1).intoArray(sink, LANES);
    FLOAT_VECTOR.cast(s2).intoArray(sink, 2 * LANES);
    FLOAT_VECTOR.cast(s3).intoArray(sink, 3 * LANES);
    FLOAT_VECTOR.cast(s4).intoArray(sink, 4 * LANES);
    FLOAT_VECTOR.cast(s5).intoArray(sink, 5 * LANES);
    FLOAT_VECTOR.cast(s6).intoArray(sink, 6 * LANES);
    FLOAT_VECTOR.cast(s7).intoArray(sink, 7 * LANES);
    FLOAT_VECTOR.cast(s8).intoArray(sink, 8 * LANES);
    FLOAT_VECTOR.cast(s9).intoArray(sink, 9 * LANES);
  }
}
