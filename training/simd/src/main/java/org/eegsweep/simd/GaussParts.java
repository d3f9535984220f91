package org.eegsweep.simd;

/**
 * Gauss's method, by which a complex product takes three real ones, for the spectra of {@link
 * BundleFourier}. A spectrum has n coefficients and starts at index 0. This class is the scalar
 * implementation.
 */
public class GaussParts {
  private final int lanes;

  GaussParts(int lanes) {
    this.lanes = lanes;
  }

  /** Writes three steps for each coefficient of x, {@code pitch} apart: re, im and re + sign·im. */
  public void expand(int n, float sign, float[] x, float[] y, int yAt, int pitch) {
    for (int f = 0, at = yAt; f < n; f++, at += 3 * pitch) {
      for (int lane = 0; lane < lanes; lane++) {
        float re = x[f * lanes + lane];
        float im = x[(n + f) * lanes + lane];
        y[at + lane] = re;
        y[at + pitch + lane] = im;
        y[at + 2 * pitch + lane] = re + sign * im;
      }
    }
  }

  /** The transpose of {@link #expand}. */
  public void contract(int n, float sign, float[] x, int xAt, int pitch, float[] y) {
    for (int f = 0, at = xAt; f < n; f++, at += 3 * pitch) {
      for (int lane = 0; lane < lanes; lane++) {
        float both = x[at + 2 * pitch + lane];
        y[f * lanes + lane] = x[at + lane] + both;
        y[(n + f) * lanes + lane] = x[at + pitch + lane] + sign * both;
      }
    }
  }
}
