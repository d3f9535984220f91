package org.eegsweep.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eegsweep.simd.Samples.AT;
import static org.eegsweep.simd.Samples.writes;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ActivationsTest {
  private interface Curve {
    void apply(int n, float scale, float shift, float[] x, int xAt, float[] y, int yAt);
  }

  private interface Slope {
    void apply(
        int n,
        float scale,
        float shift,
        float[] x,
        int xAt,
        float[] g,
        int gAt,
        float[] y,
        int yAt);
  }

  private final Activations activations = Simd.activations();
  private final float[] x = Samples.values(100, 1);
  private final float[] g = Samples.values(100, 2);

  @Test
  void relu() {
    check(activations::relu, z -> Math.max(z, 0), activations::reluSlope, z -> z > 0 ? 1 : 0);
  }

  @Test
  void elu() {
    check(
        activations::elu,
        z -> z > 0 ? z : Math.expm1(z),
        activations::eluSlope,
        z -> Math.exp(Math.min(z, 0)));
  }

  @Test
  void gelu() {
    DoubleUnaryOperator normal = z -> (1 + Erf.erf(z / Math.sqrt(2))) / 2;
    check(
        activations::gelu,
        z -> z * normal.applyAsDouble(z),
        activations::geluSlope,
        z -> normal.applyAsDouble(z) + z * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI));
  }

  @ParameterizedTest
  @ValueSource(ints = {0x7FC00000, 0xFFC00000})
  void aNanOfEitherSignIsNotHidden(int bits) {
    Arrays.fill(x, Float.intBitsToFloat(bits));
    for (Curve curve : List.<Curve>of(activations::relu, activations::elu, activations::gelu)) {
      curve.apply(x.length, 1, 0, x, 0, g, 0);
      assertThat(g).containsOnly(Float.NaN);
    }
  }

  private void check(
      Curve curve, DoubleUnaryOperator value, Slope slope, DoubleUnaryOperator derivative) {
    for (float scale : new float[] {2, 50, 1e12f}) {
      IntStream.rangeClosed(0, 50)
          .forEach(
              n -> {
                writes(
                    n,
                    y -> curve.apply(n, scale, -1, x, 1, y, AT),
                    i -> value.applyAsDouble(scale * x[1 + i] - 1),
                    1e-6);
                writes(
                    n,
                    y -> slope.apply(n, scale, -1, x, 1, g, 2, y, AT),
                    i -> g[2 + i] * derivative.applyAsDouble(scale * x[1 + i] - 1),
                    1e-6);
              });
    }
  }
}
