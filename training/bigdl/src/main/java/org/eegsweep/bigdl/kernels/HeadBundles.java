package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;

/**
 * Deals the attention heads of a batch out to bundles. Each full group of as many examples as lanes
 * has a bundle for each head, with an example in each lane, so one transposition fills them all.
 * The heads of the remaining examples take the lanes in order, so that few lanes stay empty.
 *
 * @param heads the number of heads of an example
 */
record HeadBundles(int examples, int heads) {
  int count() {
    return (examples * heads + LANES - 1) / LANES;
  }

  boolean grouped(int bundle) {
    return bundle < examples / LANES * heads;
  }

  int lanes(int bundle) {
    return Math.min(LANES, examples * heads - bundle * LANES);
  }

  /** The head in a lane, counted across the batch's examples. */
  int head(int bundle, int lane) {
    return grouped(bundle)
        ? (bundle / heads * LANES + lane) * heads + bundle % heads
        : bundle * LANES + lane;
  }
}
