package org.eegsweep.simd;

/**
 * The exponential, and the activations that are computed from it. Arguments are as in {@link
 * Elementwise}.
 */
public class Exponentials {
  /**
   * Below this argument the exponential is flushed to 0, since denormal results would slow all
   * later arithmetic.
   */
  static final float LOWEST = -87;

  /** Above this argument the exponential is infinite. */
  static final float HIGHEST = 88.5f;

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

  // The coefficients of the polynomial for the normal distribution's tail, divided by √(2π).
  static final float TAIL_RATE = 0.2316419f;
  static final float B1 = 0.1274148f;
  static final float B2 = -0.14224836f;
  static final float B3 = 0.7107069f;
  static final float B4 = -0.72657603f;
  static final float B5 = 0.5307027f;

  Exponentials() {}

  /** y = exp(scale·x + shift). Here y may not alias x. */
  public void exp(int n, float scale, float shift, float[] x, int xAt, float[] y, int yAt) {
    for (int i = 0; i < n; i++) {
      float z = scale * x[xAt + i] + shift;
      z = z > HIGHEST ? HIGHEST : z;
      float rounded = z * LOG2_E + ROUNDER;
      float whole = rounded - ROUNDER;
      float r = z - whole * LN2_HIGH - whole * LN2_LOW;
      float series = 1 + r * (1 + r * (C2 + r * (C3 + r * (C4 + r * C5))));
      y[yAt + i] =
          z < LOWEST ? 0 : series * Float.intBitsToFloat(Float.floatToRawIntBits(rounded) << 23);
    }
  }

  /** ELU of z = scale·x + shift, given e = exp z. */
  public void elu(
      int n, float scale, float shift, float[] x, int xAt, float[] e, int eAt, float[] y, int yAt) {
    for (int i = 0; i < n; i++) {
      float z = scale * x[xAt + i] + shift;
      y[yAt + i] = z > 0 ? z : e[eAt + i] - 1;
    }
  }

  /** g times ELU's derivative at z, given e = exp z. */
  public void eluSlope(int n, float[] e, int eAt, float[] g, int gAt, float[] y, int yAt) {
    for (int i = 0; i < n; i++) {
      y[yAt + i] = g[gAt + i] * (e[eAt + i] > 1 ? 1 : e[eAt + i]);
    }
  }

  /** The logistic function of z, given e = exp −z. */
  public void logistic(int n, float[] e, int eAt, float[] y, int yAt) {
    for (int i = 0; i < n; i++) {
      y[yAt + i] = 1 / (1 + e[eAt + i]);
    }
  }

  /** Φ(x) + weight·x·e, given e = exp(−x²/2), within 2e-7 (Abramowitz and Stegun, 26.2.17). */
  public void normal(
      int n, float weight, float[] x, int xAt, float[] e, int eAt, float[] y, int yAt) {
    for (int i = 0; i < n; i++) {
      float t = 1 / (1 + TAIL_RATE * Math.abs(x[xAt + i]));
      float tail = e[eAt + i] * t * (B1 + t * (B2 + t * (B3 + t * (B4 + t * B5))));
      y[yAt + i] = (x[xAt + i] > 0 ? 1 - tail : tail) + weight * x[xAt + i] * e[eAt + i];
    }
  }
}
