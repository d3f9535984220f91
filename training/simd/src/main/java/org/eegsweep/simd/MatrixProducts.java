package org.eegsweep.simd;

import java.util.Arrays;

/**
 * Matrix products, in scalar loops. Each array argument is followed by the index of its first
 * value, and a result never overlaps an operand.
 *
 * <p>The right operand's rows start at offsets from a table. So one routine multiplies matrices
 * and, with offsets that overlap, convolves without copying each patch.
 */
public class MatrixProducts {
  MatrixProducts() {}

  /** The number of floats in one vector. */
  public int lanes() {
    return 1;
  }

  /**
   * {@code c[i·cRow + j] = Σp a[i·aRow + p·aStep] · b[rows[p] + j]}, for i < m, j < n and p < k.
   */
  public void multiply(
      int m,
      int n,
      int k,
      float[] a,
      int aAt,
      int aRow,
      int aStep,
      float[] b,
      int bAt,
      int[] rows,
      float[] c,
      int cAt,
      int cRow) {
    for (int i = 0; i < m; i++) {
      int out = cAt + i * cRow;
      Arrays.fill(c, out, out + n, 0);
      for (int p = 0; p < k; p++) {
        float weight = a[aAt + i * aRow + p * aStep];
        int in = bAt + rows[p];
        for (int j = 0; j < n; j++) {
          c[out + j] += weight * b[in + j];
        }
      }
    }
  }

  /**
   * Adds {@code Σj a[i·aRow + j] · b[rows[p] + j]} to total {@code i·k + p}, for i < m, p < k and j
   * < n. A total is {@link #lanes} partial sums, which {@link #totals} adds up at the end.
   */
  public void dots(
      int m,
      int n,
      int k,
      float[] a,
      int aAt,
      int aRow,
      float[] b,
      int bAt,
      int[] rows,
      float[] totals,
      int first) {
    for (int i = 0; i < m; i++) {
      for (int p = 0; p < k; p++) {
        float sum = 0;
        for (int j = 0; j < n; j++) {
          sum += a[aAt + i * aRow + j] * b[bAt + rows[p] + j];
        }
        totals[(first + i * k + p) * lanes()] += sum;
      }
    }
  }

  /** Adds up the first {@code count} totals of {@link #dots} into y. */
  public final void totals(int count, float[] totals, float[] y, int yAt) {
    int lanes = lanes();
    for (int i = 0; i < count; i++) {
      int at = i * lanes;
      y[yAt + i] =
          switch (lanes) {
            case 16 ->
                (four(totals, at) + four(totals, at + 12))
                    + (four(totals, at + 4) + four(totals, at + 8));
            case 8 -> four(totals, at) + four(totals, at + 4);
            case 4 -> four(totals, at);
            default -> totals[at];
          };
    }
  }

  /** {@code y[i] = Σj a[i·n + j] · b[i·bRow + j]}, for i < m. The scratch space has m vectors. */
  public void rowDots(
      int m,
      int n,
      float[] a,
      int aAt,
      float[] b,
      int bAt,
      int bRow,
      float[] scratch,
      float[] y,
      int yAt) {
    for (int i = 0; i < m; i++) {
      double sum = 0;
      for (int j = 0; j < n; j++) {
        sum += a[aAt + i * n + j] * b[bAt + i * bRow + j];
      }
      y[yAt + i] = (float) sum;
    }
  }

  private static float four(float[] x, int at) {
    return (x[at] + x[at + 3]) + (x[at + 1] + x[at + 2]);
  }
}
