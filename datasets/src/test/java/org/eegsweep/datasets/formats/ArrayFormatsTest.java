package org.eegsweep.datasets.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.Mutations;
import org.eegsweep.datasets.Specs;
import org.eegsweep.datasets.WrittenFiles;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.trials.RecordingSource;
import org.eegsweep.datasets.trials.Trial;
import org.eegsweep.testing.Needs;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** EEGLAB's .set, and trials in .npz. */
class ArrayFormatsTest {
  @TempDir Path folder;

  private static String spec(String kind, String file) {
    return "dataset: files, path: '%s', pattern: '%s'".formatted(WrittenFiles.file(kind), file);
  }

  @Test
  void eeglabsOwnSampleMatchesMne() throws IOException {
    String name = "formats/eeglab/eeglab_data.set";
    JsonNode golden =
        JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build()
            .readTree(Needs.shared("golden/recordings.json").toFile())
            .get(name);
    Recording recording = Specs.open(Needs.shared("data/" + name));
    Header header = recording.header();
    assertThat(recording.files()).hasSize(2);
    assertThat(header.channels())
        .hasSize(golden.get("channels").asInt())
        .allMatch(c -> c.rate() == golden.get("rate").asDouble());
    for (JsonNode probe : golden.get("probes")) {
      int index = probe.get("index").asInt();
      float[] x = recording.read(new int[] {index})[0];
      double mean = IntStream.range(0, x.length).mapToDouble(i -> x[i]).average().orElseThrow();
      double variance =
          IntStream.range(0, x.length)
              .mapToDouble(i -> Math.pow(x[i] - mean, 2))
              .average()
              .orElseThrow();
      var near =
          within(1e-5 * (Math.abs(probe.get("mean").asDouble()) + probe.get("std").asDouble()));
      assertThat(header.channels().get(index).name()).isEqualTo(probe.get("channel").asText());
      assertThat(x).hasSize(golden.get("samples").asInt());
      assertThat(mean).isCloseTo(probe.get("mean").asDouble(), near);
      assertThat(Math.sqrt(variance)).isCloseTo(probe.get("std").asDouble(), near);
      probe
          .get("at")
          .properties()
          .forEach(
              at ->
                  assertThat((double) x[Integer.parseInt(at.getKey())])
                      .isCloseTo(at.getValue().asDouble(), near));
    }
    assertThat(header.events()).hasSize(golden.get("annotations").asInt());
    JsonNode first = golden.get("first_annotations");
    for (int i = 0; i < first.size(); i++) {
      assertThat(header.events().get(i).onset())
          .isCloseTo(first.get(i).get(0).asDouble(), within(1e-6));
      assertThat(header.events().get(i).label()).isEqualTo(first.get(i).get(1).asText());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"raw-v5.set", "raw-v7.3.set", "struct.set", "renamed.set"})
  void aContinuousSetHasAGapAtEachBoundary(String name) {
    String spec = spec("eeglab", name);
    assertThat(Specs.open(WrittenFiles.file("eeglab/" + name)).header().segments())
        .containsExactly(new Header.Segment(0, 4), new Header.Segment(4, 6));
    assertThat(Specs.survey(spec + ", window: [0, 1]").preprocessing().classes())
        .containsExactly("left", "right");
    assertThat(Specs.trials(spec + ", window: [0, 1]").get(1).inputs().get(0))
        .containsExactly(WrittenFiles.trial(2, 600, 100), within(1e-4f));
    assertThat(Specs.survey(spec + ", window: [0, 3.5]").dropped())
        .isEqualTo(Map.of("touches a gap", 1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"epochs-v5.set", "epochs-v7.3.set"})
  void anEpochedSetIsItsTrials(String name) {
    List<Trial> whole = Specs.trials(spec("eeglab", name));
    assertThat(whole).extracting(t -> t.info().label()).containsExactly(0, 1, 0);
    assertThat(whole.get(2).inputs().get(0))
        .containsExactly(WrittenFiles.trial(2, 200, 100), within(1e-4f));
    assertThat(Specs.trials(spec("eeglab", name) + ", window: [0, 0.5]").get(1).inputs().get(0))
        .containsExactly(WrittenFiles.trial(2, 120, 50), within(1e-4f));
  }

  @Test
  void theSignalOfASetMayBeMissingOrShort() throws IOException {
    Path set = WrittenFiles.copy("eeglab/alone.set", folder.resolve("alone.set"));
    assertThatThrownBy(() -> Specs.open(set)).hasMessageContaining("alone.fdt, which is not there");
    Files.write(folder.resolve("alone.fdt"), new byte[400]);
    assertThat(Specs.open(set).header().warnings())
        .singleElement()
        .asString()
        .contains("alone.fdt is cut short: only 33 of its 1000 samples");
    assertThat(Specs.open(set).read(new int[] {2})[0]).hasSize(33);
    Files.write(folder.resolve("alone.fdt"), new byte[12004]);
    assertThatThrownBy(() -> Specs.open(set))
        .hasMessageContaining("alone.fdt: it has 12004 bytes where 12000 are due");
    assertThatThrownBy(
            () -> Specs.open(WrittenFiles.copy("arrays/plain.mat", folder.resolve("plain.set"))))
        .hasMessageContaining("it holds x, n, half, name, row, where one EEGLAB data set");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "usual|",
        "last|",
        "keras|",
        "torch|",
        "early|",
        "bare|rate: 100",
        "late|window: [0.5, 1]"
      })
  void npzIsReadUnderTheUsualNamesAndShapes(String name, @Nullable String more) {
    List<Trial> trials =
        Specs.trials(spec("npz", name + ".npz") + ", " + Objects.toString(more, ""));
    assertThat(trials).extracting(t -> t.info().label()).containsExactly(0, 1, 1, 0, 1, 0);
    assertThat(trials.get(4).inputs().get(0)).isEqualTo(WrittenFiles.trial(2, 200, 50));
  }

  @Test
  void anNpzMayHoldManySubjects() {
    String spec = spec("npz", "many.npz");
    assertThat(Specs.survey(spec).sources())
        .extracting(RecordingSource::place)
        .containsExactly(new RecordingId("2", "1", "a"), new RecordingId("10", "1", "a"));
    List<Trial> trials = Specs.trials(spec + ", subjects: [10]");
    assertThat(trials).extracting(t -> t.info().label()).containsExactly(0, 1, 0);
    assertThat(trials.get(2).inputs().get(0)).isEqualTo(WrittenFiles.trial(2, 250, 50));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      bare    | it holds arr_0, arr_1. Set rate
      short   | y has 5 entries for 6 trials
      objects | y holds Python objects
      unnamed | it holds brain, y, where an array of trials (X, data,
      """)
  void anNpzThatDoesNotFitSaysWhatItHolds(String name, String message) {
    assertThatThrownBy(() -> Specs.survey(spec("npz", name + ".npz")))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll(name + ".npz", message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "eeglab/raw-v5.set",
        "eeglab/raw-v7.3.set",
        "eeglab/epochs-v5.set",
        "eeglab/epochs-v7.3.set",
        "npz/usual.npz"
      })
  void mutationsGiveAResultOrOurError(String name) throws IOException {
    Path file = WrittenFiles.copy(name, folder.resolve(name));
    Mutations.check(file, file, Integer.getInteger("mutations", 300));
  }
}
