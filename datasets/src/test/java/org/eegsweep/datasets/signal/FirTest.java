package org.eegsweep.datasets.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.IntStream;
import org.eegsweep.core.Draws;
import org.eegsweep.core.Safetensors;
import org.eegsweep.testing.Needs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FirTest {
  @ParameterizedTest
  @CsvSource({"1-4,1,4", "31-50,31,50", "4-40,4,40", "4-none,4,0", "none-38,0,38", "none-40,0,40"})
  void matchesMne(String name, double low, double high) throws IOException {
    Safetensors mne =
        Safetensors.parse(Files.readAllBytes(Needs.shared("golden/signals.safetensors")));
    FirFilter fir = FirFilter.design(low, high, 160).orElseThrow();
    double[] exact = fir.taps();
    float[] taps = new float[exact.length];
    IntStream.range(0, taps.length).forEach(i -> taps[i] = (float) exact[i]);
    assertMatch(taps, mne.tensor("taps/" + name).values());
    float[] x = mne.tensor("eeg/160").values();
    for (int from = 0; from < x.length; from += 3200) {
      fir.apply(x, from, from + 3200);
    }
    assertMatch(x, mne.tensor("filter/" + name).values());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 20, 53, 971, 972, 973, 3000})
  void equalsDirectConvolutionAtAnyLength(int length) {
    FirFilter fir = FirFilter.design(0, 40, 160).orElseThrow();
    double[] taps = fir.taps();
    int half = taps.length / 2;
    Draws draws = Draws.of(length, "signal");
    float[] x = new float[length];
    double[] padded = new double[length + 2 * half];
    for (int i = 0; i < length; i++) {
      x[i] = (float) draws.normal();
      padded[half + i] = x[i];
    }
    for (int i = 1; i <= Math.min(half, length - 1); i++) {
      padded[half - i] = 2.0 * x[0] - x[i];
      padded[half + length - 1 + i] = 2.0 * x[length - 1] - x[length - 1 - i];
    }
    float[] direct = new float[length];
    for (int i = 0; i < length; i++) {
      for (int k = 0; k < taps.length; k++) {
        direct[i] += (float) (taps[k] * padded[i + k]);
      }
    }
    fir.apply(x, 0, length);
    assertMatch(x, direct);
  }

  private static void assertMatch(float[] actual, float[] expected) {
    double largest =
        IntStream.range(0, expected.length).mapToDouble(i -> Math.abs(expected[i])).max().orElse(0);
    assertThat(actual).containsExactly(expected, within((float) (1e-4 * largest)));
  }
}
