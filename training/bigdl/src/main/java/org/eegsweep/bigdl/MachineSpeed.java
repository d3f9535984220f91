package org.eegsweep.bigdl;

import org.eegsweep.simd.PeakFlops;
import org.eegsweep.simd.Simd;

/** This core's speed against the reference machine's, measured once, on first use. */
final class MachineSpeed {
  private static final double REFERENCE_GIGAFLOPS = 260;

  /** For a JVM that cannot measure, such as a cluster's driver without the Vector API. */
  private static final double USUAL_GIGAFLOPS = 100;

  /** Much of a step waits for memory, so its speed grows only as this power of the peak. */
  private static final double EXPONENT = 0.5;

  private static final double PROBE_SECONDS = 0.2;
  private static final double MOST_WARM_SECONDS = 2;

  static final double RELATIVE = relative(peak());

  private MachineSpeed() {}

  private static double relative(double gigaflops) {
    return Math.pow(gigaflops / REFERENCE_GIGAFLOPS, EXPONENT);
  }

  private static double peak() {
    return Simd.obstacle().isEmpty() && PeakFlops.warmUp(MOST_WARM_SECONDS)
        ? PeakFlops.gigaflops(PROBE_SECONDS)
        : USUAL_GIGAFLOPS;
  }
}
