package org.eegsweep.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eegsweep.simd.Samples.AT;
import static org.eegsweep.simd.Samples.writes;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CopiesTest {
  private final Copies moves = Simd.moves();
  private final float[] x = Samples.values(1000, 1);

  @Test
  void movesAtEveryLength() {
    IntStream.rangeClosed(1, 70)
        .forEach(
            n -> {
              int[] reversed = {2 * n, n, 0};
              IntToDoubleFunction swapped = i -> x[1 + reversed[i / n] + i % n];
              writes(3 * n, y -> moves.gather(n, reversed, x, 1, y, AT), swapped, 0);
              writes(3 * n, y -> moves.scatter(n, reversed, x, 1, y, AT), swapped, 0);
              int m = 1 + n % 9;
              writes(
                  m * n,
                  y -> moves.transpose(m, n, x, 1, 80, y, AT, m),
                  i -> x[1 + i % m * 80 + i / m],
                  0);
              writes(
                  2 * n * m,
                  y -> moves.transpose(2 * n, m, x, 1, 7, y, AT, 2 * n),
                  i -> x[1 + i % (2 * n) * 7 + i / (2 * n)],
                  0);
            });
  }

  @ParameterizedTest
  @CsvSource({
    "8, 600, 601",
    "19, 257, 300",
    "259, 9, 9",
    "600, 8, 8",
    "259, 3, 8",
    "8, 8, 8",
    "13, 16, 16",
    "16, 4, 4",
    "61, 4, 4",
    "17, 5, 5",
    "16, 16, 16",
    "16, 257, 257",
    "33, 515, 520",
    "515, 33, 33",
    "257, 16, 16"
  })
  void transposesAcrossStrips(int m, int n, int row) {
    float[] large = Samples.values(1 + (m - 1) * row + n, 2);
    writes(
        m * n,
        y -> moves.transpose(m, n, large, 1, row, y, AT, m),
        i -> large[1 + i % m * row + i / m],
        0);
  }

  /** The rows end with their array, since the blocks read past a row's end. */
  @Test
  void dealsRowsOfEveryLengthToABundleAndBack() {
    int lanes = Simd.products().lanes();
    for (int n = 1; n <= 70; n++) {
      int steps = n;
      float[] rows = Samples.values(lanes * n, n);
      writes(
          rows.length,
          y -> moves.transpose(lanes, steps, rows, 0, steps, y, AT, lanes),
          i -> rows[i % lanes * steps + i / lanes],
          0);
      writes(
          rows.length,
          y -> moves.transpose(steps, lanes, rows, 0, lanes, y, AT, steps),
          i -> rows[i % steps * lanes + i / steps],
          0);
    }
  }

  @Test
  void aValueThatIsNotFiniteStaysInItsPlace() {
    float[] special = {Float.NaN, Float.NEGATIVE_INFINITY, -0f, Float.MIN_VALUE, 1};
    float[] from = new float[19 * 21];
    float[] expected = new float[from.length];
    for (int i = 0; i < from.length; i++) {
      from[i] = special[i % special.length];
      expected[i % 21 * 19 + i / 21] = from[i];
    }
    float[] transposed = new float[from.length];
    moves.transpose(19, 21, from, 0, 21, transposed, 0, 19);
    assertThat(Arrays.toString(transposed)).isEqualTo(Arrays.toString(expected));
  }

  @Test
  void spreadsRunsUpToTheEndOfTheirArrayAndLeavesZerosBetween() {
    for (int n = 1; n <= 20; n++) {
      int[] starts = IntStream.range(0, 12).map(run -> run * 21).toArray();
      float[] expected = new float[12 * 21 + 16];
      float[] spread = expected.clone();
      for (int run = 0; run < starts.length; run++) {
        System.arraycopy(x, x.length - (12 - run) * n, expected, starts[run], n);
      }
      moves.spread(n, starts, x, x.length - 12 * n, spread, 0);
      assertThat(spread).containsExactly(expected);
    }
  }
}
