package org.eegsweep.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eegsweep.simd.Samples.AT;
import static org.eegsweep.simd.Samples.writes;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExponentialsTest {
  private final Exponentials curves = Simd.curves();
  private final float[] x = Samples.values(100, 1);

  @Test
  void curvesAtEveryLength() {
    float[] e = map(v -> Math.exp(2 * v - 1));

    IntStream.rangeClosed(0, 50)
        .forEach(
            n -> {
              writes(n, y -> curves.exp(n, 2, -1, x, 1, y, AT), i -> e[1 + i], 1e-6);
              writes(n, y -> curves.logistic(n, e, 1, y, AT), i -> 1 / (1.0 + e[1 + i]), 1e-6);
            });
  }

  @Test
  void expIsExactToAFewBitsOverItsRange() {
    float[] z = new float[17_400];
    IntStream.range(0, z.length).forEach(i -> z[i] = -86.5f + i / 100f);
    float[] y = new float[z.length];
    curves.exp(z.length, 1, 0, z, 0, y, 0);
    assertThat(
            IntStream.range(0, z.length)
                .mapToDouble(i -> Math.abs(y[i] / Math.exp(z[i]) - 1))
                .max()
                .orElseThrow())
        .isLessThan(3e-7);
  }

  @ParameterizedTest
  @CsvSource({
    "-1000, 0",
    "-Infinity, 0",
    "0, 1",
    "1000, Infinity",
    "Infinity, Infinity",
    "NaN, NaN"
  })
  void expAtTheEnds(float z, float expected) {
    float[] in = new float[20];
    Arrays.fill(in, z);
    float[] y = new float[in.length];
    curves.exp(in.length, 1, 0, in, 0, y, 0);
    assertThat(y).containsOnly(expected);
  }

  private float[] map(DoubleUnaryOperator function) {
    float[] y = new float[x.length];
    IntStream.range(0, x.length).forEach(i -> y[i] = (float) function.applyAsDouble(x[i]));
    return y;
  }
}
