package org.eegsweep.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eegsweep.simd.Samples.AT;
import static org.eegsweep.simd.Samples.LONGEST;
import static org.eegsweep.simd.Samples.sum;
import static org.eegsweep.simd.Samples.writes;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixProductsTest {
  private final MatrixProducts products = Simd.products();
  private final float[] a = Samples.values(4000, 1);
  private final float[] b = Samples.values(4000, 2);
  private final int[] rows = {7, 0, 300, 301, 55, 902, 13};

  @Test
  void hasTheWidthThatWasAskedFor() {
    int bits = Integer.getInteger("eegsweep.vector.bits", products.lanes() * Float.SIZE);
    assertThat(products.lanes() * Float.SIZE).isEqualTo(bits);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 4, 5, 6, 13, 23})
  void multipliesAtEveryLength(int m) {
    IntStream.concat(IntStream.rangeClosed(1, LONGEST), IntStream.rangeClosed(475, 500))
        .forEach(
            n -> {
              int k = n % 8;
              writes(
                  m * n,
                  c -> products.multiply(m, n, k, a, 1, 2, 11, b, 5, rows, c, AT, n),
                  i -> sum(k, p -> (double) a[1 + i / n * 2 + p * 11] * b[5 + rows[p] + i % n]),
                  1e-5);
            });
  }

  @ParameterizedTest
  @CsvSource({"11, 1", "1, 29"})
  void multipliesContiguousRowsOrColumnsOfEveryHeight(int aRow, int aStep) {
    IntStream.rangeClosed(1, 15 * products.lanes())
        .forEach(
            n ->
                IntStream.of(4 + n % 11, 15 + n % 3)
                    .forEach(
                        m ->
                            writes(
                                m * n,
                                c ->
                                    products.multiply(
                                        m, n, 3, a, 1, aRow, aStep, b, 5, rows, c, AT, n),
                                i ->
                                    sum(
                                        3,
                                        p ->
                                            (double) a[1 + i / n * aRow + p * aStep]
                                                * b[5 + rows[p] + i % n]),
                                1e-5)));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 9})
  void addsUpDotsAtEveryLength(int m) {
    IntStream.rangeClosed(1, 70)
        .forEach(
            n -> {
              int k = 1 + n % 7;
              float[] totals = new float[(1 + m * k) * products.lanes()];
              products.dots(m, n, k, a, 200, -9, b, 1, rows, totals, 1);
              products.dots(m, n, k, a, 200, -9, b, 1, rows, totals, 1);
              writes(
                  1 + m * k,
                  y -> products.totals(1 + m * k, totals, y, AT),
                  i ->
                      i == 0
                          ? 0
                          : 2
                              * sum(
                                  n,
                                  j ->
                                      (double) a[200 - 9 * ((i - 1) / k) + j]
                                          * b[1 + rows[(i - 1) % k] + j]),
                  2e-5);
            });
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 80})
  void multipliesRowByRowAtEveryLength(int bRow) {
    float[] scratch = new float[5 * products.lanes()];
    IntStream.rangeClosed(1, 70)
        .forEach(
            n ->
                writes(
                    5,
                    y -> products.rowDots(5, n, a, 1, b, 2, bRow, scratch, y, AT),
                    i -> sum(n, j -> (double) a[1 + i * n + j] * b[2 + i * bRow + j]),
                    1e-5));
  }
}
