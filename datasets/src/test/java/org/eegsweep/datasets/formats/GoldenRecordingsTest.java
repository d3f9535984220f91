package org.eegsweep.datasets.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eegsweep.datasets.Specs;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.ReadOptions;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.testing.Needs;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Real files, read as MNE reads them. */
class GoldenRecordingsTest {
  @TestFactory
  Stream<DynamicTest> everyRecordingMatches() throws IOException {
    return JsonMapper.builder()
        .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
        .build()
        .readTree(Needs.shared("golden/recordings.json").toFile())
        .properties()
        .stream()
        .map(e -> DynamicTest.dynamicTest(e.getKey(), () -> check(e.getKey(), e.getValue())));
  }

  private static void check(String name, JsonNode mne) {
    Recording recording = Specs.open(Needs.shared("data/" + name));
    RecordingSummary summary = RecordingSummary.of(recording);
    assertThat(summary.channels()).hasSize(mne.get("channels").asInt());
    assertThat(summary.rate()).isCloseTo(mne.get("rate").asDouble(), within(1e-9));
    assertThat(summary.samples()).isEqualTo(mne.get("samples").asInt());
    // Where a file has annotations, the reference lists no triggers.
    List<Header.Event> events =
        (mne.get("annotations").asInt() > 0
                ? Formats.stored(
                    DataFile.of(recording.files().get(0), Specs.CONF), ReadOptions.NONE)
                : recording)
            .header()
            .events();
    assertThat(events).hasSize(mne.get("annotations").asInt() + mne.path("triggers").asInt());
    int next = 0;
    for (JsonNode expected : mne.get("first_annotations")) {
      String label = expected.get(1).asText();
      assertThat(events.get(next).onset()).isCloseTo(expected.get(0).asDouble(), within(1e-6));
      assertThat(events.get(next++).label())
          .isEqualTo(name.endsWith(".vhdr") ? label.replaceFirst("^[^/]*/(?=.)|/$", "") : label);
    }
    for (JsonNode expected : mne.path("first_triggers")) {
      assertThat(events.get(next++))
          .extracting(Header.Event::onset, Header.Event::label)
          .containsExactly(expected.get(0).asInt() / summary.rate(), expected.get(1).asText());
    }
    for (JsonNode probe : mne.get("probes")) {
      int index = probe.get("index").asInt();
      RecordingSummary.Channel channel = summary.channels().get(index);
      double mean = probe.get("mean").asDouble();
      double std = probe.get("std").asDouble();
      double tolerance = 1e-5 * (Math.abs(mean) + std);
      assertThat(channel.about().name())
          .isEqualTo(probe.get("channel").asText().replaceFirst("-Ref-\\d$", "-Ref"));
      if (Double.isNaN(mean)) {
        // MNE took GDF's int32 channel TRI20 for floats. Its first integers are 65,663 and 127.
        double step = (0x1p24 - 1) / (0x1p32 - 1);
        float[] x = recording.read(new int[] {index})[0];
        assertThat((double) x[0])
            .isCloseTo((65_663 + 0x1p31) * step - 0x1p23, withinPercentage(1e-3));
        assertThat((double) x[1]).isCloseTo((127 + 0x1p31) * step - 0x1p23, withinPercentage(1e-3));
        continue;
      }
      assertThat(channel.mean()).isCloseTo(mean, within(tolerance));
      assertThat(channel.std()).isCloseTo(std, within(tolerance));
      float[] x = recording.read(new int[] {index})[0];
      for (Map.Entry<String, JsonNode> at : probe.get("at").properties()) {
        assertThat((double) x[Integer.parseInt(at.getKey())])
            .isCloseTo(at.getValue().asDouble(), within(tolerance));
      }
    }
  }
}
