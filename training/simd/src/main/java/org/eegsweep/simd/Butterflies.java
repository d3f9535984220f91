package org.eegsweep.simd;

/**
 * The passes of {@link BundleFourier}. Every pass has the same geometry, so it is one flat loop: of
 * n butterflies of radix r, butterfly p reads the points p + j·n and writes the points r·p + j. The
 * imaginary parts of all points follow the real parts. This class is the scalar implementation,
 * which has one lane and radix 2 alone.
 */
class Butterflies {
  int lanes() {
    return 1;
  }

  /** The radix of the next pass, for moduli of a degree. */
  int radix(int degree) {
    return 2;
  }

  /** The distance between two butterflies' twiddle factors. */
  final int twiddlePitch() {
    return 2 * lanes();
  }

  void split(int radix, int points, float[] twiddles, float[] x, int xAt, float[] y, int yAt) {
    for (int p = 0, n = points / 2; p < n; p++) {
      float cos = twiddles[2 * p];
      float sin = twiddles[2 * p + 1];
      int from = xAt + p;
      int to = yAt + 2 * p;
      float re = x[from + n] * cos - x[from + n + points] * sin;
      float im = x[from + n] * sin + x[from + n + points] * cos;
      y[to] = x[from] + re;
      y[to + 1] = x[from] - re;
      y[to + points] = x[from + points] + im;
      y[to + points + 1] = x[from + points] - im;
    }
  }

  /** The transpose of {@link #split}. */
  void merge(int radix, int points, float[] twiddles, float[] x, int xAt, float[] y, int yAt) {
    for (int p = 0, n = points / 2; p < n; p++) {
      float cos = twiddles[2 * p];
      float sin = twiddles[2 * p + 1];
      int from = xAt + 2 * p;
      int to = yAt + p;
      float re = x[from] - x[from + 1];
      float im = x[from + points] - x[from + points + 1];
      y[to] = x[from] + x[from + 1];
      y[to + points] = x[from + points] + x[from + points + 1];
      y[to + n] = re * cos + im * sin;
      y[to + n + points] = im * cos - re * sin;
    }
  }

  /**
   * {@code y = sum + a·b}, point by point. b's imaginary parts are first multiplied by the sign.
   */
  void multiply(int points, float[] a, int aAt, float[] b, float sign, float[] sum, float[] y) {
    for (int p = 0; p < points; p++) {
      float re = a[aAt + p];
      float im = a[aAt + points + p];
      float cos = b[p];
      float sin = sign * b[points + p];
      y[p] = sum[p] + re * cos - im * sin;
      y[points + p] = sum[points + p] + re * sin + im * cos;
    }
  }
}
