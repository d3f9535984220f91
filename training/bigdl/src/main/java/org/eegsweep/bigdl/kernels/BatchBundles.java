package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MOVES;

/**
 * Deals the rows of a batch, {@code [examples, channels, steps]}, out to bundles. If an example
 * would leave its last bundle half empty, two examples form a group and share that bundle.
 *
 * @param together the number of examples in a group
 */
record BatchBundles(int channels, int together) {
  static BatchBundles of(int channels) {
    return new BatchBundles(channels, 2 * (channels % LANES) == LANES ? 2 : 1);
  }

  /** Each example has bundles of its own. */
  static BatchBundles unshared(int channels) {
    return new BatchBundles(channels, 1);
  }

  /**
   * Whether vectors are wide, and {@link #unshared} bundles of so many channels use three quarters
   * of their lanes.
   */
  static boolean fillMostLanes(int channels) {
    return LANES >= 8 && 4 * channels >= 3 * SimdRoutines.wholeVectors(channels);
  }

  /** The number of bundles of a group. */
  int period() {
    return SimdRoutines.wholeVectors(together * channels) / LANES;
  }

  int count(int examples) {
    return examples / together * period()
        + examples % together * SimdRoutines.wholeVectors(channels) / LANES;
  }

  /** The number of a bundle's lanes that hold a row. */
  int lanes(int bundle, int examples) {
    int end = Math.min((bundle / period() + 1) * together, examples) * channels;
    return Math.min(LANES, end - firstRow(bundle));
  }

  int firstChannel(int bundle) {
    return bundle % period() * LANES % channels;
  }

  /** Interleaves one bundle's rows. Unused lanes are left unchanged. */
  void pack(int bundle, int examples, int steps, float[] rows, float[] to, int toAt) {
    MOVES.transpose(
        lanes(bundle, examples), steps, rows, firstRow(bundle) * steps, steps, to, toAt, LANES);
  }

  /** The reverse of {@link #pack}. */
  void unpack(int bundle, int examples, int steps, float[] from, float[] rows) {
    MOVES.transpose(
        steps, lanes(bundle, examples), from, 0, LANES, rows, firstRow(bundle) * steps, steps);
  }

  /** The index of a bundle's first row among the batch's. */
  int firstRow(int bundle) {
    return bundle / period() * together * channels + bundle % period() * LANES;
  }
}
