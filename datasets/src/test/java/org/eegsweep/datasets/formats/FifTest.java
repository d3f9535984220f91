package org.eegsweep.datasets.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.eegsweep.datasets.MneFiles;
import org.eegsweep.datasets.Mutations;
import org.eegsweep.datasets.Specs;
import org.eegsweep.datasets.recording.Electrodes;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.datasets.trials.TrialInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** FIF files that MNE writes, read as MNE reads them. */
class FifTest {
  private static final MneFiles MNE = MneFiles.of("fif");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "plain_raw.fif",
        "packed_raw.fif.gz",
        "dated_raw.fif",
        "joined_raw.fif",
        "short_raw.fif",
        "split/long_raw.fif",
        "plain-epo.fif",
        "packed-epo.fif.gz",
        "split-epochs/long-epo.fif"
      })
  void equalsMne(String name) throws IOException {
    Recording recording = Specs.open(MNE.folder().resolve(name));
    Header header = recording.header();
    JsonNode expected = MNE.header(name);

    MNE.assertSignal(name, Specs.signals(recording), 1e-6);
    assertThat(header.channels())
        .extracting(Header.Channel::name)
        .containsExactly(new ObjectMapper().convertValue(expected.get("names"), String[].class));
    assertThat(Electrodes.usual(header))
        .containsExactly("C3", "Cz", "A name of more than 15 letters");
    assertThat(header.fastestRate()).isEqualTo(expected.get("rate").asDouble());
    assertThat(header.events()).hasSize(expected.get("events").size());
    List<Header.Event> events =
        header.events().stream()
            .sorted(
                Comparator.comparingDouble(Header.Event::onset).thenComparing(Header.Event::label))
            .toList();
    for (int i = 0; i < events.size(); i++) {
      assertThat(events.get(i).onset())
          .isCloseTo(expected.get("events").get(i).get(0).asDouble(), within(1e-5));
      assertThat(events.get(i).label()).isEqualTo(expected.get("events").get(i).get(1).asText());
    }
    assertThat(recording.files().size() > 1).isEqualTo(name.startsWith("split"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"split", "split-epochs"})
  void theLaterPartsOfASplitFileAreNoRecordings(String name) {
    assertThat(
            Specs.survey(
                    Specs.files(MNE.folder().resolve(name), "events: {1: a, 2: b}, window: [0, 1]"))
                .trials())
        .hasSize(299);
  }

  @Test
  void aMissingPartIsNamed() throws IOException {
    assertThatThrownBy(() -> Specs.open(copy("split/long_raw.fif")))
        .hasMessageContaining("goes on in long_raw-1.fif, which is not there");
  }

  @Test
  void joinedRecordingsAreSegmentsAndBadSpansDropTrials() throws IOException {
    assertThat(Specs.open(copy("joined_raw.fif")).header().segments())
        .containsExactly(new Header.Segment(0, 12), new Header.Segment(12, 12));
    assertThat(
            Specs.infos(
                Specs.files(folder, "events: {1: a, 2: b}, window: [0, 1], artifacts: drop")))
        .extracting(TrialInfo::onset)
        .containsExactly(4.0, 6.0, 8.0, 10.0, 16.0, 18.0, 20.0, 22.0);
  }

  @Test
  void anEpochIsNamedByItsEventOrItsMetadata() throws IOException {
    copy("plain-epo.fif");
    assertThat(Specs.classes(Specs.files(folder, "events: {left: l, 2: r}")))
        .containsExactly("r", "l", "r", "l", "r");
    assertThat(Specs.classes(Specs.files(folder, "markers: Hand")))
        .containsExactly("up", "down", "out", "up", "down");
    assertThat(Specs.survey(Specs.files(folder, "")).preprocessing())
        .extracting(Preprocessing::start, Preprocessing::samples)
        .containsExactly(-40, 281);
  }

  @ParameterizedTest
  @CsvSource({"plain_raw.fif, 2200", "plain-epo.fif, 1124"})
  void aFileThatIsCutShortGivesWhatIsWhole(String name, int samples) throws IOException {
    Path file = copy(name);
    float[] whole = Specs.signals(Specs.open(file)).get(0);
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 2000));

    assertThat(Specs.signals(Specs.open(file)).get(0))
        .containsExactly(Arrays.copyOf(whole, samples));
    assertThat(Specs.open(file).header().warnings())
        .anyMatch(warning -> warning.contains(name + " is cut short"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"dated_raw.fif", "plain-epo.fif", "packed_raw.fif.gz"})
  void mutationsGiveAResultOrOurOwnError(String name) throws IOException {
    Path file = copy(name);
    Mutations.check(file, file, 1000);
  }

  private Path copy(String name) throws IOException {
    return Files.copy(MNE.folder().resolve(name), folder.resolve(name.replaceFirst(".*/", "")));
  }
}
