package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;

import java.util.Arrays;
import java.util.List;
import org.eegsweep.simd.Reductions;
import org.eegsweep.simd.Simd;
import org.eegsweep.zoo.graph.Op;

/**
 * Sums or means of windows along one axis of a piece {@code [lines, length, inner]}. The sliding
 * sum at every position is computed by doubling the window, in a few vectorised passes over the
 * flat piece, and the sums at the windows' starts are then gathered. Sums that cross the end of a
 * line are never gathered.
 */
final class WindowSums {
  private final Reductions sums = Simd.sums();
  private final int size;
  private final int inner;
  private final int values;
  private final int outputs;
  private final float scale;
  private final RunLayout starts;

  /** The offset from a window's first value to its last. */
  private final int reach;

  /** Whether each window is a whole line, which one plain sum does faster. */
  private final boolean whole;

  private final float[][] scratch;

  /** Gradients at the windows' starts, after {@code reach} zeros. */
  private final float[] sparse;

  WindowSums(Op.Pool pool, int lines, int length, int inner) {
    this.size = pool.size();
    this.inner = inner;
    this.values = lines * length * inner;
    int windows = (length - size) / pool.stride() + 1;
    this.outputs = lines * windows * inner;
    this.scale = pool.reduction() == Op.Reduction.MEAN ? 1f / size : 1;
    this.starts =
        RunLayout.of(
            RunLayout.places(
                List.of(
                    SimdRoutines.rows(lines, length * inner),
                    SimdRoutines.rows(windows, pool.stride() * inner),
                    SimdRoutines.rows(inner, 1))));
    this.reach = (size - 1) * inner;
    this.whole = size == length && inner == 1 && length >= 32;
    this.scratch = new float[2][whole ? 0 : values + reach];
    this.sparse = new float[whole ? 0 : values + reach];
  }

  void sum(float[] x, int xAt, float[] y, int yAt) {
    if (whole) {
      for (int line = 0; line < outputs; line++) {
        y[yAt + line] = scale * sums.sum(size, x, xAt + line * size);
      }
      return;
    }
    starts.gather(slide(values, x, xAt), 0, y, yAt);
    MAPS.affine(outputs, scale, 0, y, yAt, y, yAt);
  }

  /** Computes the gradient of the piece from the gradient of its window sums. */
  void spread(float[] g, int gAt, float[] y, int yAt) {
    if (whole) {
      for (int line = 0; line < outputs; line++) {
        Arrays.fill(y, yAt + line * size, yAt + (line + 1) * size, scale * g[gAt + line]);
      }
      return;
    }
    starts.scatter(g, gAt, sparse, reach);
    MAPS.affine(values, scale, 0, slide(values + reach, sparse, 0), 0, y, yAt);
  }

  /**
   * Computes the sliding sum at each of the n positions where a whole window fits, by doubling and
   * adding according to the bits of the window's size.
   */
  private float[] slide(int n, float[] x, int xAt) {
    float[] from = x;
    int at = xAt;
    int turn = 0;
    if (size == 1) {
      System.arraycopy(x, xAt, scratch[0], 0, n);
      return scratch[0];
    }
    for (int bit = 30 - Integer.numberOfLeadingZeros(size), width = 1; bit >= 0; bit--) {
      float[] to = scratch[turn++ % 2];
      MAPS.plus(n - (2 * width - 1) * inner, from, at, from, at + width * inner, to, 0);
      width *= 2;
      if ((size >> bit & 1) == 1) {
        MAPS.plus(n - width * inner, to, 0, x, xAt + width * inner, to, 0);
        width++;
      }
      from = to;
      at = 0;
    }
    return from;
  }
}
