package org.eegsweep.simd;

/**
 * Reductions of n values, in scalar loops. Each array argument is followed by the index of its
 * first value.
 */
public class Reductions {
  public static final int LAGS = 5;

  Reductions() {}

  public float sum(int n, float[] x, int xAt) {
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += x[xAt + i];
    }
    return (float) sum;
  }

  /**
   * Σ (a − p)·(b − q). Centring first avoids cancellation in a variance when the mean is much
   * larger than the spread.
   */
  public float dot(int n, float p, float q, float[] a, int aAt, float[] b, int bAt) {
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += (a[aAt + i] - p) * (b[bAt + i] - q);
    }
    return (float) sum;
  }

  /** Σ x[aAt + i]·x[bAt + i]. */
  public double lagged(int n, double[] x, int aAt, int bAt) {
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += x[aAt + i] * x[bAt + i];
    }
    return sum;
  }

  /** Adds {@link #LAGS} results of {@link #lagged} to y, for successive starts of b. */
  public void addLagged(int n, double[] x, int aAt, int bAt, double[] y, int yAt) {
    for (int lag = 0; lag < LAGS; lag++) {
      y[yAt + lag] += lagged(n, x, aAt, bAt + lag);
    }
  }

  /** The largest value that is not NaN. */
  public float max(int n, float[] x, int xAt) {
    float max = Float.NEGATIVE_INFINITY;
    for (int i = 0; i < n; i++) {
      max = x[xAt + i] > max ? x[xAt + i] : max;
    }
    return max;
  }

  /** Copies x into y as doubles, and returns their sum. */
  public double widen(int n, float[] x, int xAt, double[] y, int yAt) {
    double even = 0;
    double odd = 0;
    for (int i = 0; i < n; i++) {
      y[yAt + i] = x[xAt + i];
    }
    for (int i = 1; i < n; i += 2) {
      even += y[yAt + i - 1];
      odd += y[yAt + i];
    }
    return even + odd + (n % 2 == 1 ? y[yAt + n - 1] : 0);
  }
}
