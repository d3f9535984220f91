package org.eegsweep.datasets.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.eegsweep.core.Safetensors;
import org.eegsweep.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResizingTest {
  private static float[] golden(String name) throws IOException {
    return Safetensors.parse(Files.readAllBytes(Needs.shared("golden/signals.safetensors")))
        .tensor(name)
        .values();
  }

  @ParameterizedTest
  @ValueSource(ints = {128, 250})
  void resamplingMatchesMneToItsEnds(int rate) throws IOException {
    Resampler resampler = new Resampler(rate / 160.0);
    float[] x = golden("filter/4-40");
    float[] expected = golden("resample/" + rate);
    int length = resampler.length(3200);
    assertThat(expected).hasSize(3 * length);
    for (int e = 0; e < 3; e++) {
      assertThat(resampler.apply(Arrays.copyOfRange(x, e * 3200, (e + 1) * 3200), length))
          .containsExactly(
              Arrays.copyOfRange(expected, e * length, (e + 1) * length), within(1e-3f));
    }
  }

  @Test
  void thePiecesOfALongSignalJoinWithoutAShift() {
    double ratio = 62.5;
    float[] x = new float[70_000];
    for (int i = 0; i < x.length; i++) {
      x[i] = (float) Math.sin(0.3 * i);
    }
    Resampler resampler = new Resampler(ratio);
    float[] y = resampler.apply(x, resampler.length(x.length));
    assertThat(
            IntStream.range(10_000, y.length - 10_000)
                .mapToDouble(i -> Math.abs(y[i] - Math.sin(0.3 * i / ratio)))
                .max()
                .orElseThrow())
        .isLessThan(1e-3);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.004, 0.37, 0.5, 1.001, 1.3, 3})
  void aConstantOfAnyLengthStaysConstant(double ratio) {
    Resampler resampler = new Resampler(ratio);
    for (int length = 1; length < 40; length++) {
      float[] x = new float[length];
      Arrays.fill(x, 5);
      for (float value : resampler.apply(x, resampler.length(length) + 1)) {
        assertThat(value).isCloseTo(5, within(1e-4f));
      }
    }
  }

  @Test
  void bicubicMatchesOpenCv() throws IOException {
    assertThat(new Bicubic(9, 32).apply(golden("grid/9")))
        .containsExactly(golden("grid/32"), within(1e-4f));
  }
}
