package org.eegsweep.datasets.formats;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.eegsweep.datasets.Mutations;
import org.eegsweep.datasets.Specs;
import org.eegsweep.datasets.WrittenFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Arrays of trials, whatever their container and the order of their axes. */
class TrialArraysTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"mat", "struct", "v73", "keras", "npy", "words"})
  void theAxesAreToldByCountsAndSizes(String name) {
    assertThat(Specs.classes(spec(name, ""))).containsExactly("1", "2", "2", "1", "2", "1");
    assertThat(Specs.trials(spec(name, "")).get(2).joined())
        .containsExactly(WrittenFiles.trial(2, 100, 50));
  }

  @ParameterizedTest
  @CsvSource({"square, channels", "even, trials"})
  void whereThatIsAmbiguousTheSettingIsNamed(String name, String axis) {
    assertThatThrownBy(() -> Specs.survey(spec(name, "")))
        .hasMessageContainingAll("is the " + axis + "'", "Set axes");
    assertThat(Specs.trials(spec(name, "axes: [trials, channels, samples]")).get(1).joined())
        .startsWith(WrittenFiles.wave(0, 50, 50));
  }

  @Test
  void otherAxesOfTheSameSizesAreAnotherRecording() {
    assertThat(
            Stream.of("channels, samples", "samples, channels")
                .map(
                    axes ->
                        Specs.survey(spec("square", "axes: [trials, " + axes + "]"))
                            .sources()
                            .get(0)
                            .identity()))
        .doesNotHaveDuplicates();
  }

  @Test
  void anArrayWithNoLabelsIsOneRecording() {
    assertThat(
            Specs.classes(spec("rest", "pattern: '{class}/{subject}.npy', rate: 100, sliding: 2")))
        .containsExactly("ill", "ill", "well", "well");
  }

  @Test
  void markedTrialsAreDroppedAndAFieldMayBeTheClass() {
    assertThat(Specs.survey(spec("v73", "artifacts: drop")).dropped())
        .containsExactly(entry("is flagged as an artifact", 3));
    assertThat(
            Specs.classes(
                Specs.files(WrittenFiles.file("eeglab/marked"), "markers: side, artifacts: drop")))
        .containsExactly("1", "2", "2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"mat/a.mat", "struct/a.mat", "npy/s1_X.npy", "npy/s1_y.npy"})
  void mutationsGiveAResultOrOurOwnError(String name) throws IOException {
    Path source = WrittenFiles.file("trials/" + name.replaceFirst("/.*", ""));
    try (Stream<Path> files = Files.list(source)) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(source.relativize(file)));
      }
    }
    Path file = folder.resolve(name.replaceFirst(".*/", ""));
    Mutations.check(file, name.startsWith("npy") ? folder.resolve("s1_X.npy") : file, 600);
  }

  private static String spec(String name, String more) {
    return Specs.files(WrittenFiles.file("trials/" + name), more);
  }
}
