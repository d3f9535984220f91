package org.eegsweep.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.eegsweep.simd.HeadProducts.FEATURES;
import static org.eegsweep.simd.HeadProducts.QUERIES;
import static org.eegsweep.simd.Samples.AT;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeadProductsTest {
  private static final int MOST_KEYS = 70;

  private final HeadProducts products = Simd.headProducts();
  private final int lanes = Simd.products().lanes();
  private final int width = QUERIES * lanes;
  private final float[] x = Samples.values(AT + FEATURES * (width + 1), 1);
  private final float[] table = Samples.values(AT + MOST_KEYS * FEATURES * lanes, 2);
  private final float[] scores = Samples.values(MOST_KEYS * width, 3);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, MOST_KEYS})
  void scoresAreDotProductsWithinEachLane(int keys) {
    float[] y = new float[keys * width];
    products.scores(keys, x, AT, width + 1, table, AT, y);
    for (int i = 0; i < y.length; i++) {
      int key = i / width;
      int column = i % width;
      double expected = Samples.sum(FEATURES, f -> query(f, column) * entry(key, f, column));
      assertThat((double) y[i]).isCloseTo(expected, within(1e-5));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, MOST_KEYS})
  void weightedSumsRunOverTheKeys(int keys) {
    Samples.writes(
        FEATURES * width,
        y -> products.weightedSums(keys, scores, table, AT, y, AT, width),
        i -> Samples.sum(keys, key -> scores[key * width + i % width] * entry(key, i / width, i)),
        1e-5);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, MOST_KEYS})
  void outerProductsAreAddedToTheirKeysAlone(int keys) {
    float[] y = table.clone();
    products.addOuterProducts(keys, scores, x, AT, width + 1, y, AT);
    for (int i = 0; i < y.length - AT; i++) {
      int first = i / lanes / FEATURES * width;
      int feature = i / lanes % FEATURES;
      int lane = i % lanes;
      double added =
          Samples.sum(
              first < keys * width ? QUERIES : 0,
              q -> scores[first + q * lanes + lane] * query(feature, q * lanes + lane));
      assertThat((double) y[AT + i]).isCloseTo(table[AT + i] + added, within(1e-5));
    }
  }

  private double query(int feature, int column) {
    return x[AT + feature * (width + 1) + column];
  }

  private double entry(int key, int feature, int column) {
    return table[AT + (key * FEATURES + feature) * lanes + column % lanes];
  }
}
