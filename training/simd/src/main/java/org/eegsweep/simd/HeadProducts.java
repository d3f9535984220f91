package org.eegsweep.simd;

/**
 * The products of attention on bundles whose lanes are heads (see {@link BundleFilters}), in scalar
 * loops. Each call takes two queries and {@link #FEATURES} features. A table is {@code [keys,
 * FEATURES]}, and scores are {@code [keys, 2]}. The two queries' values are adjacent steps, and
 * their features are {@code line} floats apart.
 */
public class HeadProducts {
  public static final int QUERIES = 2;
  public static final int FEATURES = 4;

  private final int lanes;

  HeadProducts(int lanes) {
    this.lanes = lanes;
  }

  /** {@code scores[key, query] = Σf x[f, query] · table[key, f]}. */
  public void scores(
      int keys, float[] x, int xAt, int line, float[] table, int tableAt, float[] scores) {
    for (int key = 0; key < keys; key++) {
      for (int j = 0; j < QUERIES * lanes; j++) {
        float sum = 0;
        for (int f = 0; f < FEATURES; f++) {
          sum += x[xAt + f * line + j] * table[tableAt + entry(key, f, j)];
        }
        scores[key * QUERIES * lanes + j] = sum;
      }
    }
  }

  /** {@code y[f, query] = Σkey scores[key, query] · table[key, f]}. */
  public void weightedSums(
      int keys, float[] scores, float[] table, int tableAt, float[] y, int yAt, int line) {
    for (int f = 0; f < FEATURES; f++) {
      for (int j = 0; j < QUERIES * lanes; j++) {
        float sum = 0;
        for (int key = 0; key < keys; key++) {
          sum += scores[key * QUERIES * lanes + j] * table[tableAt + entry(key, f, j)];
        }
        y[yAt + f * line + j] = sum;
      }
    }
  }

  /** {@code table[key, f] += Σquery scores[key, query] · x[f, query]}. */
  public void addOuterProducts(
      int keys, float[] scores, float[] x, int xAt, int line, float[] table, int tableAt) {
    for (int key = 0; key < keys; key++) {
      for (int f = 0; f < FEATURES; f++) {
        for (int j = 0; j < QUERIES * lanes; j++) {
          table[tableAt + entry(key, f, j)] +=
              scores[key * QUERIES * lanes + j] * x[xAt + f * line + j];
        }
      }
    }
  }

  private int entry(int key, int feature, int column) {
    return (key * FEATURES + feature) * lanes + column % lanes;
  }
}
