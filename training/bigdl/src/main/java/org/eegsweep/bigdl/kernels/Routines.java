package org.eegsweep.bigdl.kernels;

import java.util.stream.IntStream;
import org.eegsweep.simd.Curves;
import org.eegsweep.simd.Maps;
import org.eegsweep.simd.Moves;
import org.eegsweep.simd.Products;
import org.eegsweep.simd.Series;
import org.eegsweep.simd.Simd;

/** The routines that keep no state, as constants, so that the JIT calls them directly. */
final class Routines {
  static final Products PRODUCTS = Simd.products();
  static final Maps MAPS = Simd.maps();
  static final Curves CURVES = Simd.curves();
  static final Series SERIES = Simd.series();
  static final Moves MOVES = Simd.moves();
  static final int LANES = PRODUCTS.lanes();

  private Routines() {}

  /** The least whole number of vectors that holds n values. */
  static int wholeVectors(int n) {
    return (n + LANES - 1) / LANES * LANES;
  }

  /**
   * The most lines that divide their count evenly and fit the first cache with their scratch; at
   * least one.
   */
  static int linesInPiece(int lines, int length) {
    return IntStream.rangeClosed(1, Math.min(lines, 1024 / length))
        .filter(count -> lines % count == 0)
        .max()
        .orElse(1);
  }

  /** The offsets of {@code count} rows. */
  static int[] rows(int count, int pitch) {
    return IntStream.range(0, count).map(row -> row * pitch).toArray();
  }
}
