package org.eegsweep.simd;

import static org.eegsweep.simd.Species.FLOATS;
import static org.eegsweep.simd.Species.FLOAT_VECTOR;
import static org.eegsweep.simd.Species.LANES;
import static org.eegsweep.simd.Species.TAIL;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/**
 * Copies runs of a few vectors inline, since calling {@code System.arraycopy} would cost more than
 * the copy.
 */
final class VectorCopies extends Copies {
  private static final int LONGEST = 4 * LANES;

  /** A transposition takes so many steps of its long side at a time, which stay in the L1 cache. */
  private static final int STRIP = 256;

  static Copies create() {
    return new VectorCopies();
  }

  @Override
  public void gather(int n, int[] starts, float[] x, int xAt, float[] y, int yAt) {
    if (n > 1 && n < LANES) {
      gatherShort(n, starts, x, xAt, y, yAt);
      return;
    } else if (n < LANES || n > LONGEST) {
      super.gather(n, starts, x, xAt, y, yAt);
      return;
    }
    for (int next = 0; next < n; next += LANES) {
      int i = Math.min(next, n - LANES);
      for (int run = 0, at = yAt + i; run < starts.length; run++, at += n) {
        FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, xAt + i + starts[run])).intoArray(y, at);
      }
    }
  }

  @Override
  public void scatter(int n, int[] starts, float[] x, int xAt, float[] y, int yAt) {
    if (n < LANES || n > LONGEST) {
      super.scatter(n, starts, x, xAt, y, yAt);
      return;
    }
    for (int next = 0; next < n; next += LANES) {
      int i = Math.min(next, n - LANES);
      for (int run = 0, at = xAt + i; run < starts.length; run++, at += n) {
        FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, at)).intoArray(y, yAt + i + starts[run]);
      }
    }
  }

  @Override
  public void spread(int n, int[] starts, float[] x, int xAt, float[] y, int yAt) {
    if (n == 1 || n >= LANES) {
      scatter(n, starts, x, xAt, y, yAt);
      return;
    }
    VectorMask<Float> beyond =
        FloatVector.fromArray(FLOATS, TAIL, LANES - n).compare(VectorOperators.GT, 0f);
    for (int run = 0, from = xAt; run < starts.length; run++, from += n) {
      if (from <= x.length - LANES) {
        FLOAT_VECTOR
            .cast(FloatVector.fromArray(FLOATS, x, from).blend(0f, beyond))
            .intoArray(y, yAt + starts[run]);
      } else {
        System.arraycopy(x, from, y, yAt + starts[run], n);
      }
    }
  }

  @Override
  public void transpose(int m, int n, float[] x, int xAt, int xRow, float[] y, int yAt, int yRow) {
    if (LANES == WideTransposeBlock.ROWS && m >= LANES && n >= WideTransposeBlock.COLUMNS) {
      transposeWide(m, n, x, xAt, xRow, y, yAt, yRow);
    } else if (LANES == TransposeBlocks.ROWS && m >= LANES && (n >= LANES || xRow == LANES)) {
      transposeByBlends(m, n, x, xAt, xRow, y, yAt, yRow);
    } else {
      super.transpose(m, n, x, xAt, xRow, y, yAt, yRow);
    }
  }

  /** The blocks run along the longer side, since a short loop costs more to start than to run. */
  private static void transposeWide(
      int m, int n, float[] x, int xAt, int xRow, float[] y, int yAt, int yRow) {
    int columns = WideTransposeBlock.COLUMNS;
    if (m > n) {
      for (int first = 0; first < m; first += STRIP) {
        int i = Math.min(first, m - LANES);
        for (int next = 0; next < n; next += columns) {
          int j = Math.min(next, n - columns);
          WideTransposeBlock.line(
              Math.min(STRIP, m - i),
              LANES,
              x,
              xAt + i * xRow + j,
              xRow,
              xRow,
              y,
              yAt + j * yRow + i,
              yRow,
              1);
        }
      }
      return;
    }
    for (int first = 0; first < n; first += STRIP) {
      int j = Math.min(first, n - columns);
      for (int next = 0; next < m; next += LANES) {
        int i = Math.min(next, m - LANES);
        WideTransposeBlock.line(
            Math.min(STRIP, n - j),
            columns,
            x,
            xAt + i * xRow + j,
            xRow,
            1,
            y,
            yAt + j * yRow + i,
            yRow,
            yRow);
      }
    }
  }

  private static void transposeByBlends(
      int m, int n, float[] x, int xAt, int xRow, float[] y, int yAt, int yRow) {
    if (m == LANES && yRow == LANES && n >= LANES) {
      TransposeBlocks.interleave(n, x, xAt, xRow, y, yAt);
    } else if (xRow == LANES) {
      transposeBundle(m, n, x, xAt, y, yAt, yRow);
    } else {
      for (int j = 0; j < n; j += STRIP) {
        for (int next = 0; next < m; next += LANES) {
          int i = Math.min(next, m - LANES);
          TransposeBlocks.columns(
              Math.min(STRIP, n - j), x, xAt + i * xRow + j, xRow, y, yAt + j * yRow + i, yRow);
        }
      }
    }
  }

  private static void transposeBundle(
      int steps, int lanes, float[] x, int xAt, float[] y, int yAt, int yRow) {
    if (lanes == LANES && steps > 2 * LANES) {
      TransposeBlocks.rows(lanes, x, xAt, y, yAt, yRow);
      TransposeBlocks.deinterleave(steps, x, xAt, y, yAt, yRow);
      TransposeBlocks.rows(lanes, x, xAt + (steps - LANES) * LANES, y, yAt + steps - LANES, yRow);
      return;
    }
    for (int next = 0; next < steps; next += LANES) {
      int t = Math.min(next, steps - LANES);
      TransposeBlocks.rows(lanes, x, xAt + t * LANES, y, yAt + t, yRow);
    }
  }

  /** Copies a whole vector for each run, whose excess the next run overwrites. */
  private static void gatherShort(int n, int[] starts, float[] x, int xAt, float[] y, int yAt) {
    int last = yAt + starts.length * n - LANES;
    for (int run = 0, to = yAt; run < starts.length; run++, to += n) {
      int from = xAt + starts[run];
      if (to <= last && from <= x.length - LANES) {
        FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, x, from)).intoArray(y, to);
      } else {
        System.arraycopy(x, from, y, to, n);
      }
    }
  }
}
