package org.eegsweep.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.eegsweep.simd.Samples.AT;
import static org.eegsweep.simd.Samples.sum;
import static org.eegsweep.simd.Samples.writes;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BundleFourierTest {
  private final int lanes = Simd.products().lanes();
  private final float[] x = Samples.values(20_000, 1);

  @ParameterizedTest
  @ValueSource(ints = {16, 32, 64, 128, 256, 512})
  void givesTheSumsOfTheDefinition(int size) {
    check(Simd.fourier(size), size, lanes);
    check(new BundleFourier(new Butterflies(), size), size, 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 32, 512})
  void transformsInPlace(int size) {
    BundleFourier fourier = Simd.fourier(size);
    float[] block = Arrays.copyOf(x, size * lanes);
    fourier.forward(block, 0, block, 0);
    fourier.backward(block, 0, block, 0);
    Simd.maps().affine(block.length, 2f / size, 0, block, 0, block, 0);
    assertThat(block).containsExactly(Arrays.copyOf(x, block.length), within(2e-6f));
  }

  @Test
  void refusesASizeThatIsNoPowerOfTwo() {
    assertThatThrownBy(() -> Simd.fourier(48)).hasMessageContaining("48 steps");
  }

  @ParameterizedTest
  @ValueSource(floats = {1, -1})
  void expandsIntoThreePartsAndContractsByTheTranspose(float sign) {
    int n = 5;
    int half = n * lanes;
    writes(
        3 * half,
        y -> Simd.gaussParts().expand(n, sign, x, y, AT, lanes),
        i -> {
          int re = i / lanes / 3 * lanes + i % lanes;
          return new double[] {x[re], x[half + re], x[re] + sign * x[half + re]}[i / lanes % 3];
        },
        1e-6);
    float[] contracted = new float[2 * half];
    Simd.gaussParts().contract(n, sign, x, 1, 40, contracted);
    for (int i = 0; i < half; i++) {
      int at = 1 + i / lanes * 120 + i % lanes;
      assertThat(contracted[i]).isEqualTo(x[at] + x[at + 80]);
      assertThat(contracted[half + i]).isEqualTo(x[at + 40] + sign * x[at + 80]);
    }
  }

  private void check(BundleFourier fourier, int size, int width) {
    int points = size / 2;
    double tolerance = 1e-6 * Math.sqrt(size);
    assertThat(
            IntStream.range(0, points)
                .map(f -> (int) Math.round(fourier.frequency(f) * size / Math.PI))
                .sorted())
        .as("the frequencies, in half bins")
        .isEqualTo(IntStream.range(0, points).mapToObj(f -> 4 * f + 1).toList());
    writes(
        size * width,
        y -> fourier.forward(x, 1, y, AT),
        i -> sum(size, t -> wave(fourier, points, i / width, t) * x[1 + t * width + i % width]),
        tolerance);
    writes(
        size * width,
        y -> fourier.backward(x, 1, y, AT),
        i -> sum(size, s -> wave(fourier, points, s, i / width) * x[1 + s * width + i % width]),
        tolerance);
  }

  /** The factor from sample t to a step of the spectrum. */
  private static double wave(BundleFourier fourier, int points, int step, int t) {
    double angle = fourier.frequency(step % points) * t;
    return step < points ? Math.cos(angle) : Math.sin(angle);
  }
}
