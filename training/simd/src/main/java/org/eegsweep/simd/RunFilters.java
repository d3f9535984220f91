package org.eegsweep.simd;

/**
 * Filters on a bundle (see {@link BundleFilters}) that tables direct, in runs of {@link #RUN}
 * steps. A kernel over several axes is a sum of triples of neighbouring taps, and a table can leave
 * out the triples that would read only padding. This class is the scalar implementation.
 */
public class RunFilters {
  public static final int RUN = 8;

  private final int lanes;

  RunFilters(int lanes) {
    this.lanes = lanes;
  }

  /**
   * The sums {@code s[t] = Σp w[p] · x[p·xRow + t]} of {@link BundleFilters#mix}, with run r at
   * {@code y[places[r]]}. Writes {@code s + bend·|s|}, which is twice a ReLU if the bend is 1.
   */
  public void mix(
      int k, float[] w, int wAt, float[] x, int xRow, float bend, float[] y, int[] places) {
    for (int run = 0; run < places.length; run++) {
      for (int i = 0; i < RUN * lanes; i++) {
        float sum = 0;
        for (int p = 0; p < k; p++) {
          sum += w[wAt + p * lanes + i % lanes] * x[p * xRow + run * RUN + i / lanes];
        }
        y[places[run] + i] = sum + bend * Math.abs(sum);
      }
    }
  }

  /**
   * Mixes series that lie in bundles, for n ≥ {@link #RUN} steps: {@code y[t] = Σp w[p] ·
   * x[series[p] + t·lanes]}. That is faster than transposing them to rows, even if few of y's lanes
   * are needed.
   */
  public void remix(
      int n, int[] series, float[] w, int wAt, float[] x, int xAt, float[] y, int yAt) {
    for (int i = 0; i < n * lanes; i++) {
      float sum = 0;
      for (int p = 0; p < series.length; p++) {
        sum += w[wAt + p * lanes + i % lanes] * x[xAt + series[p] + i - i % lanes];
      }
      y[yAt + i] = sum;
    }
  }

  /**
   * Writes runs to y, one after another. Run r is the sum of the terms from {@code starts[r]} up to
   * {@code starts[r + 1]}. A term is two entries (i, j), and stands for {@code Σu w[i + u] · x[j +
   * t + u]}, with u < 3.
   */
  public void filter(int[] starts, int[] terms, float[] w, int wAt, float[] x, float[] y, int yAt) {
    for (int run = 0; run < starts.length - 1; run++) {
      for (int i = 0; i < RUN * lanes; i++) {
        float sum = 0;
        for (int term = starts[run]; term < starts[run + 1]; term++) {
          for (int u = 0; u < 3 * lanes; u += lanes) {
            sum += w[wAt + terms[2 * term] + u + i % lanes] * x[terms[2 * term + 1] + u + i];
          }
        }
        y[yAt + run * RUN * lanes + i] = sum;
      }
    }
  }

  /**
   * Adds the gradient of three triples to nine steps of y. A term is four entries (i, a, b, c). It
   * adds {@code Σt g[i + t] · x[a + t + u]} to tap u of the first triple, over half a run, and
   * likewise with b and c to the other two.
   */
  public void correlate(int[] terms, float[] g, float[] x, float[] y, int yAt) {
    for (int term = 0; term < terms.length / 4; term++) {
      for (int tap = 0; tap < 9; tap++) {
        int from = terms[4 * term + 1 + tap / 3] + tap % 3 * lanes;
        for (int i = 0; i < RUN / 2 * lanes; i++) {
          y[yAt + tap * lanes + i % lanes] += g[terms[4 * term] + i] * x[from + i];
        }
      }
    }
  }
}
