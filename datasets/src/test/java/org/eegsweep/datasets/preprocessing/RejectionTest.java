package org.eegsweep.datasets.preprocessing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.recording.ChannelRoles;
import org.eegsweep.datasets.recording.Header;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RejectionTest {
  /**
   * Trial 0 is loud early on C3, trial 1 late on C3, trial 2 early on C4, and trial 3 on the EOG.
   */
  private static final InMemoryRecording MADE =
      new InMemoryRecording(
          new Header(
              "made",
              Stream.of("C3", "C4", "EOG", "Resp", "Status")
                  .map(name -> new Header.Channel(name, "uV", 100, ChannelRoles.of(name, "uV")))
                  .toList(),
              List.of(new Header.Segment(0, 20)),
              IntStream.range(0, 5)
                  .mapToObj(trial -> new Header.Event(4 * trial, trial % 2 == 0 ? "A" : "B"))
                  .toList(),
              List.of()),
          List.of(
              loudAt(50, 699),
              loudAt(800),
              loudAt(1250),
              InMemoryRecording.signal(2000, i -> 9000),
              InMemoryRecording.signal(2000, i -> 9000)));

  private static float[] loudAt(int... samples) {
    return InMemoryRecording.signal(
        2000, i -> IntStream.of(samples).anyMatch(at -> at == i) ? -800 : 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "800 | window: [0, 1], electrodes: C3 | 1 2 3 4",
        "800 | window: [0, 3], electrodes: [C3, C4] | 3 4",
        "{amplitude: 800} | window: [0, 1], electrodes: C3 | 1 2 3 4",
        "{amplitude: 800, window: [0, 3]} | window: [1, 2], electrodes: C3 | 2 3 4",
        "{amplitude: 800, window: [0, 2.99]} | window: [1, 2], electrodes: C3 | 1 2 3 4",
        "{amplitude: 800, channels: [c4, EOG]} | window: [0, 1], electrodes: C3 | 0 1 4",
        "{amplitude: 800, window: [0, 3], channels: all} | window: [0, 1], electrodes: C3 | 4",
        "{amplitude: 800, window: [0, 3], channels: ALL} | window: [1, 4], electrodes: C4, resample: 25 | 4",
        "{amplitude: 800, window: [-1, 9], channels: EOG} | window: [0, 1], electrodes: C4 | 0 4",
        "{amplitude: 1001, window: [0, 3], channels: all} | window: [0, 1], units: {EOG: mV} | 0 1 2 4"
      })
  void dropsWhatReachesTheLimitWhereItLooks(String rule, String data, String kept) {
    assertThat(
            MADE.prepare("reject: " + rule + ", " + data).trials().stream()
                .map(trial -> String.valueOf(trial.info().trial()))
                .collect(Collectors.joining(" ")))
        .isEqualTo(kept);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{amplitude: 800, channels: O1} | Cannot reject by channel O1: made does not have it.",
        "{amplitude: 800, channels: []} | Cannot reject by no channels.",
        "{amplitude: 800, window: [2, 1]} | Give a start and a later end",
        "{window: [0, 1]} | Missing setting \"amplitude\""
      })
  void refuses(String rule, String message) {
    assertThatThrownBy(() -> MADE.prepare("window: [0, 1], reject: " + rule))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }
}
