package org.eegsweep.simd;

import static org.eegsweep.simd.Samples.AT;
import static org.eegsweep.simd.Samples.writes;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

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
            });
  }
}
