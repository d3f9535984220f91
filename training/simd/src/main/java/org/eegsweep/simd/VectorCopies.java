package org.eegsweep.simd;

import static org.eegsweep.simd.Species.FLOATS;
import static org.eegsweep.simd.Species.LANES;

import jdk.incubator.vector.FloatVector;

/**
 * Copies runs of a few vectors inline, since calling {@code System.arraycopy} would cost more than
 * the copy.
 */
final class VectorCopies extends Copies {
  private static final int LONGEST = 4 * LANES;

  static Copies create() {
    return new VectorCopies();
  }

  @Override
  public void gather(int n, int[] starts, float[] x, int xAt, float[] y, int yAt) {
    if (n < LANES || n > LONGEST) {
      super.gather(n, starts, x, xAt, y, yAt);
      return;
    }
    for (int next = 0; next < n; next += LANES) {
      int i = Math.min(next, n - LANES);
      for (int run = 0, at = yAt + i; run < starts.length; run++, at += n) {
        FloatVector.fromArray(FLOATS, x, xAt + i + starts[run]).intoArray(y, at);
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
        FloatVector.fromArray(FLOATS, x, at).intoArray(y, yAt + i + starts[run]);
      }
    }
  }
}
