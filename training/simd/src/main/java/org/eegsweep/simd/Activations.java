package org.eegsweep.simd;

/**
 * Activations of z = scale·x + shift, and g times their derivatives at z, each in one pass.
 * Arguments are as in {@link Elementwise}, but y may not alias an operand. This class is the scalar
 * implementation.
 */
public class Activations {
  static final float DENSITY = 0.3989423f;

  // The normal distribution's tail within 2e-7 (Abramowitz and Stegun, 26.2.17), divided by √(2π).
  static final float TAIL_RATE = 0.2316419f;
  static final float B1 = 0.1274148f;
  static final float B2 = -0.14224836f;
  static final float B3 = 0.7107069f;
  static final float B4 = -0.72657603f;
  static final float B5 = 0.5307027f;

  Activations() {}

  /** NaN stays NaN. */
  public void relu(int n, float scale, float shift, float[] x, int xAt, float[] y, int yAt) {
    for (int i = 0; i < n; i++) {
      float z = scale * x[xAt + i] + shift;
      y[yAt + i] = z < 0 ? 0 : z;
    }
  }

  public void reluSlope(
      int n, float scale, float shift, float[] x, int xAt, float[] g, int gAt, float[] y, int yAt) {
    for (int i = 0; i < n; i++) {
      y[yAt + i] = scale * x[xAt + i] + shift > 0 ? g[gAt + i] : 0;
    }
  }

  public void elu(int n, float scale, float shift, float[] x, int xAt, float[] y, int yAt) {
    for (int i = 0; i < n; i++) {
      float z = scale * x[xAt + i] + shift;
      y[yAt + i] = z > 0 ? z : Exponentials.decay(-z) - 1;
    }
  }

  public void eluSlope(
      int n, float scale, float shift, float[] x, int xAt, float[] g, int gAt, float[] y, int yAt) {
    for (int i = 0; i < n; i++) {
      float z = scale * x[xAt + i] + shift;
      y[yAt + i] = z > 0 ? g[gAt + i] : g[gAt + i] * Exponentials.decay(-z);
    }
  }

  public void gelu(int n, float scale, float shift, float[] x, int xAt, float[] y, int yAt) {
    for (int i = 0; i < n; i++) {
      float z = scale * x[xAt + i] + shift;
      float tail = Exponentials.decay(z * z / 2) * tailSeries(z);
      y[yAt + i] = z * (z > 0 ? 1 - tail : tail);
    }
  }

  public void geluSlope(
      int n, float scale, float shift, float[] x, int xAt, float[] g, int gAt, float[] y, int yAt) {
    for (int i = 0; i < n; i++) {
      float z = scale * x[xAt + i] + shift;
      float below = Exponentials.decay(z * z / 2) * (tailSeries(z) - DENSITY * Math.abs(z));
      y[yAt + i] = g[gAt + i] * (z > 0 ? 1 - below : below);
    }
  }

  /** Φ(−|z|) / exp(−z²/2). */
  private static float tailSeries(float z) {
    float t = 1 / (1 + TAIL_RATE * Math.abs(z));
    return t * (B1 + t * (B2 + t * (B3 + t * (B4 + t * B5))));
  }
}
