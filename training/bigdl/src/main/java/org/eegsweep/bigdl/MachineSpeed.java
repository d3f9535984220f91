package org.eegsweep.bigdl;

import org.eegsweep.simd.PeakFlops;
import org.eegsweep.simd.Simd;

/** This core's speed against the reference machine's, measured once, on first use. */
final class MachineSpeed {
  private static final double REFERENCE_GIGAFLOPS = 290;
  private static final double REFERENCE_LANES = 16;

  /** For a JVM that cannot measure, such as a cluster's driver without the Vector API. */
  private static final double USUAL = 0.5;

  /**
   * A step's speed follows that of one lane. Much of a step waits for memory, so more lanes add
   * only this power of their number.
   */
  private static final double EXPONENT = 1.0 / 3;

  private static final double PROBE_SECONDS = 0.2;
  private static final double MOST_WARM_SECONDS = 2;

  static final double RELATIVE = measure();

  private MachineSpeed() {}

  private static double measure() {
    if (Simd.obstacle().isPresent() || !PeakFlops.warmUp(MOST_WARM_SECONDS)) {
      return USUAL;
    }
    double width = Simd.products().lanes() / REFERENCE_LANES;
    double ofLane = PeakFlops.gigaflops(PROBE_SECONDS) / REFERENCE_GIGAFLOPS / width;
    return ofLane * Math.pow(width, EXPONENT);
  }
}
