package org.eegsweep.simd;

/**
 * Elementwise arithmetic on n values, in scalar loops. Each array argument is followed by the index
 * of its first value. The result may alias an operand exactly, but must not overlap it in part.
 */
public class Elementwise {
  /** The constants of a 32-bit hash with full avalanche. */
  static final int FIRST = 0xED5AD4BB;

  static final int SECOND = 0xAC4C1B51;
  static final int THIRD = 0x31848BAB;

  Elementwise() {}

  /** y = scale·x + shift. */
  public void affine(int n, float scale, float shift, float[] x, int xAt, float[] y, int yAt) {
    for (int i = 0; i < n; i++) {
      y[yAt + i] = scale * x[xAt + i] + shift;
    }
  }

  /** y = a + b. */
  public void plus(int n, float[] a, int aAt, float[] b, int bAt, float[] y, int yAt) {
    for (int i = 0; i < n; i++) {
      y[yAt + i] = a[aAt + i] + b[bAt + i];
    }
  }

  /** y = a − b. */
  public void minus(int n, float[] a, int aAt, float[] b, int bAt, float[] y, int yAt) {
    for (int i = 0; i < n; i++) {
      y[yAt + i] = a[aAt + i] - b[bAt + i];
    }
  }

  /** y = a · b. */
  public void times(int n, float[] a, int aAt, float[] b, int bAt, float[] y, int yAt) {
    for (int i = 0; i < n; i++) {
      y[yAt + i] = a[aAt + i] * b[bAt + i];
    }
  }

  /** y = a / b. */
  public void over(int n, float[] a, int aAt, float[] b, int bAt, float[] y, int yAt) {
    for (int i = 0; i < n; i++) {
      y[yAt + i] = a[aAt + i] / b[bAt + i];
    }
  }

  /** y = p·a + q·b + shift. */
  public void blend(
      int n,
      float p,
      float q,
      float shift,
      float[] a,
      int aAt,
      float[] b,
      int bAt,
      float[] y,
      int yAt) {
    for (int i = 0; i < n; i++) {
      y[yAt + i] = p * a[aAt + i] + (q * b[bAt + i] + shift);
    }
  }

  /** y = a·b + c. */
  public void fma(
      int n, float[] a, int aAt, float[] b, int bAt, float[] c, int cAt, float[] y, int yAt) {
    for (int i = 0; i < n; i++) {
      y[yAt + i] = a[aAt + i] * b[bAt + i] + c[cAt + i];
    }
  }

  /**
   * Writes to {@code places[i]}, for i < n, the p < size with the largest {@code sign · x[i +
   * p·step]}. The first NaN wins, or else the first maximum.
   */
  public void argmax(int n, int size, int step, float sign, float[] x, int xAt, float[] places) {
    for (int i = 0; i < n; i++) {
      float best = sign * x[xAt + i];
      places[i] = 0;
      for (int place = 1; place < size; place++) {
        float value = sign * x[xAt + i + place * step];
        if (!(value <= best) && !Float.isNaN(best)) {
          best = value;
          places[i] = place;
        }
      }
    }
  }

  /** y = max(x, floor), and NaN stays NaN. */
  public void atLeast(int n, float floor, float[] x, int xAt, float[] y, int yAt) {
    for (int i = 0; i < n; i++) {
      y[yAt + i] = x[xAt + i] < floor ? floor : x[xAt + i];
    }
  }

  /** y = g where x is above the floor, and else 0. */
  public void above(
      int n, float floor, float[] x, int xAt, float[] g, int gAt, float[] y, int yAt) {
    for (int i = 0; i < n; i++) {
      y[yAt + i] = floor < x[xAt + i] ? g[gAt + i] : 0;
    }
  }

  /**
   * Dropout: y is 0 with probability {@code rate}, and else x/(1 − rate). Whether value i is kept
   * is a hash of the key and {@code first + i}. So no mask is stored, the backward pass is this
   * same call, and the masks do not depend on the width of the vectors.
   */
  public void drop(
      int n, double rate, long key, int first, float[] x, int xAt, float[] y, int yAt) {
    int threshold = threshold(rate);
    float scale = (float) (1 / (1 - rate));
    for (int i = 0; i < n; i++) {
      y[yAt + i] = x[xAt + i] * (hash(key, first + i) < threshold ? 0 : scale);
    }
  }

  /**
   * Drops in place from a bundle (see {@link BundleFilters}) of so many steps what {@link #drop}
   * would drop from its series as rows.
   */
  public void dropBundle(int steps, double rate, long key, int first, float[] x, int xAt) {
    drop(steps, rate, key, first, x, xAt, x, xAt);
  }

  /** A hash of 24 bits. */
  static int hash(long key, int index) {
    int hash = (int) key + index;
    hash = (hash ^ (hash >>> 17)) * FIRST + (int) (key >>> 32);
    hash = (hash ^ (hash >>> 11)) * SECOND;
    return ((hash ^ (hash >>> 15)) * THIRD) >>> 8;
  }

  /** A value is dropped if its 24-bit hash is below this threshold. */
  static int threshold(double rate) {
    return (int) Math.round(rate * (1 << 24));
  }

  /**
   * For each of m rows of n values, y = scale·x + shift with that row's own two. Here y may not
   * alias x.
   */
  public void rowAffine(
      int m,
      int n,
      float[] scales,
      float[] shifts,
      int first,
      float[] x,
      int xAt,
      float[] y,
      int yAt) {
    for (int i = 0, at = 0; i < m; i++) {
      for (int j = 0; j < n; j++, at++) {
        y[yAt + at] = scales[first + i] * x[xAt + at] + shifts[first + i];
      }
    }
  }
}
