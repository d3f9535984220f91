package org.eegsweep.datasets.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.IntStream;
import org.eegsweep.datasets.WrittenFiles;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BesselFilterTest {
  @ParameterizedTest
  @CsvSource({"40, 10", "128, 10", "128, 30", "128, 60", "1000, 30"})
  void equalsSciPyAndLeavesItsNeighboursAlone(int length, int high) throws IOException {
    double[] expected =
        Files.readAllLines(WrittenFiles.file("bessel/%s-%s.txt".formatted(length, high))).stream()
            .mapToDouble(Double::parseDouble)
            .toArray();
    float[] x = new float[length + 2];
    System.arraycopy(WrittenFiles.wave(0, 0, length), 0, x, 1, length);

    new BesselFilter(0.1, high, 128).apply(x, 1, length + 1);

    assertThat(IntStream.rangeClosed(1, length).mapToDouble(i -> x[i]).toArray())
        .containsExactly(expected, within(2e-5));
    assertThat(x).startsWith(0).endsWith(0);
  }
}
