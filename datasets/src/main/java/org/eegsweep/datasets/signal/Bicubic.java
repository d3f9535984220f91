package org.eegsweep.datasets.signal;

/** Resizes square maps as OpenCV does: a = −0.75, half-pixel centres, edges repeated. */
public final class Bicubic {
  private static final double A = -0.75;

  /** Interpolation weights, the same for rows and columns: [output index][input index]. */
  private final double[][] weights;

  private final int from;

  public Bicubic(int from, int to) {
    this.from = from;
    weights = new double[to][from];
    for (int i = 0; i < to; i++) {
      double centre = (i + 0.5) * from / to - 0.5;
      int first = (int) Math.floor(centre) - 1;
      for (int k = first; k < first + 4; k++) {
        weights[i][Math.max(0, Math.min(from - 1, k))] += kernel(Math.abs(centre - k));
      }
    }
  }

  /** Resizes a map. Input and output are row-major. */
  public float[] apply(float[] map) {
    int to = weights.length;
    float[] resized = new float[to * to];
    for (int y = 0; y < to; y++) {
      double[] row = new double[from];
      for (int k = 0; k < from; k++) {
        for (int x = 0; x < from; x++) {
          row[x] += weights[y][k] * map[k * from + x];
        }
      }
      for (int x = 0; x < to; x++) {
        double sum = 0;
        for (int k = 0; k < from; k++) {
          sum += weights[x][k] * row[k];
        }
        resized[y * to + x] = (float) sum;
      }
    }
    return resized;
  }

  private static double kernel(double d) {
    return d <= 1 ? ((A + 2) * d - (A + 3)) * d * d + 1 : A * (((d - 5) * d + 8) * d - 4);
  }
}
