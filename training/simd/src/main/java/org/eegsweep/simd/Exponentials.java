package org.eegsweep.simd;

/** The exponential, and the logistic function. Arguments are as in {@link Elementwise}. */
public class Exponentials {
  /**
   * Below this argument the exponential is flushed to 0, since denormal results would slow all
   * later arithmetic.
   */
  static final float LOWEST = -87;

  /** Above this argument the exponential is infinite. */
  static final float HIGHEST = 88.5f;

  /**
   * The activations and attention need exp(−d) only for d ≥ 0. They limit d to this depth, where
   * the result is negligible and its products are not yet denormal.
   */
  static final float DEEPEST = 60;

  /**
   * Floats that are not negative are ordered as their bits, and an integer minimum is one
   * instruction.
   */
  static final int DEEPEST_BITS = Float.floatToRawIntBits(DEEPEST);

  /** ln 2 as a single float: its rounding error grows large only where exp(−d) is negligible. */
  static final float LN2 = 0.6931472f;

  static final float LOG2_E = 1.442695f;

  /** ln 2 split into a high and a low part, so that the high part times any exponent is exact. */
  static final float LN2_HIGH = 0.6933594f;

  static final float LN2_LOW = -2.1219444e-4f;

  /**
   * Adding this constant rounds a float to an integer, and leaves that integer plus 127, the
   * exponent bias, in the lowest bits.
   */
  static final float ROUNDER = 0x1.8p23f + 127;

  // 1 + r + C2·r² + … + C5·r⁵ is within 2e-7 of exp r, for |r| ≤ ln 2 / 2.
  static final float C2 = 0.4999923f;
  static final float C3 = 0.16667114f;
  static final float C4 = 0.041890115f;
  static final float C5 = 0.008312525f;

  // The same series in base 2: 1 + H1·r + … + H5·r⁵ approximates 2^−r, for |r| ≤ 1/2. A routine
  // that scales its argument anyway takes log₂ e into that scale, and saves two products.
  static final float H1 = -LN2;
  static final float H2 = C2 * H1 * H1;
  static final float H3 = C3 * H1 * H1 * H1;
  static final float H4 = C4 * H1 * H1 * H1 * H1;
  static final float H5 = C5 * H1 * H1 * H1 * H1 * H1;

  Exponentials() {}

  /** y = exp(scale·x + shift). Here y may not alias x. */
  public void exp(int n, float scale, float shift, float[] x, int xAt, float[] y, int yAt) {
    for (int i = 0; i < n; i++) {
      float z = scale * x[xAt + i] + shift;
      z = z > HIGHEST ? HIGHEST : z;
      float rounded = z * LOG2_E + ROUNDER;
      float whole = rounded - ROUNDER;
      float r = z - whole * LN2_HIGH - whole * LN2_LOW;
      y[yAt + i] =
          z < LOWEST ? 0 : series(r) * Float.intBitsToFloat(Float.floatToRawIntBits(rounded) << 23);
    }
  }

  /** The logistic function of z, given e = exp −z. */
  public void logistic(int n, float[] e, int eAt, float[] y, int yAt) {
    for (int i = 0; i < n; i++) {
      y[yAt + i] = 1 / (1 + e[eAt + i]);
    }
  }

  /** exp(−depth), for a depth that is not negative. See {@link #DEEPEST}. */
  static float decay(float depth) {
    float limited = Math.min(depth, DEEPEST);
    float rounded = ROUNDER - limited * LOG2_E;
    float r = -limited - (rounded - ROUNDER) * LN2;
    return series(r) * Float.intBitsToFloat(Float.floatToRawIntBits(rounded) << 23);
  }

  private static float series(float r) {
    return 1 + r * (1 + r * (C2 + r * (C3 + r * (C4 + r * C5))));
  }
}
