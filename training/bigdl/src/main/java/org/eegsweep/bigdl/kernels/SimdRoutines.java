package org.eegsweep.bigdl.kernels;

import java.util.stream.IntStream;
import org.eegsweep.simd.Activations;
import org.eegsweep.simd.AttentionWeights;
import org.eegsweep.simd.BundleFilters;
import org.eegsweep.simd.Copies;
import org.eegsweep.simd.Elementwise;
import org.eegsweep.simd.Exponentials;
import org.eegsweep.simd.GaussParts;
import org.eegsweep.simd.HeadProducts;
import org.eegsweep.simd.MatrixProducts;
import org.eegsweep.simd.RunFilters;
import org.eegsweep.simd.Simd;

/** The stateless SIMD routines, held as constants so that the JIT devirtualises their calls. */
final class SimdRoutines {
  static final MatrixProducts PRODUCTS = Simd.products();
  static final Elementwise MAPS = Simd.maps();
  static final Exponentials CURVES = Simd.curves();
  static final Activations ACTIVATIONS = Simd.activations();
  static final AttentionWeights ATTENTION = Simd.attention();
  static final HeadProducts HEADS = Simd.headProducts();
  static final BundleFilters SERIES = Simd.series();
  static final RunFilters RUNS = Simd.runs();
  static final GaussParts PARTS = Simd.gaussParts();
  static final Copies MOVES = Simd.moves();
  static final int LANES = PRODUCTS.lanes();

  private SimdRoutines() {}

  /** Rounds n up to a multiple of the vector length. */
  static int wholeVectors(int n) {
    return (n + LANES - 1) / LANES * LANES;
  }

  /**
   * The largest divisor of {@code lines} such that so many lines and their scratch space fit in the
   * L1 cache; at least 1.
   */
  static int linesInPiece(int lines, int length) {
    return IntStream.rangeClosed(1, Math.min(lines, 1024 / length))
        .filter(count -> lines % count == 0)
        .max()
        .orElse(1);
  }

  /**
   * Rounds n up to an odd number of cache lines, so that rows do not all map to the same cache set.
   */
  static int skewed(int n) {
    return (n + 15) / 32 * 32 + 16;
  }

  /** The offsets of {@code count} rows. */
  static int[] rows(int count, int pitch) {
    return IntStream.range(0, count).map(row -> row * pitch).toArray();
  }
}
