package org.eegsweep.datasets.preprocessing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.eegsweep.datasets.recording.Header;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With {@code causal}, nothing after a trial's end reaches the trial. */
class CausalTrialsTest {
  private static final int CUE = 2003;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "filter: {low: 0.5, high: 30}",
        "filter: {high: 4}",
        "resample: 64",
        "resample: 250, filter: {low: 8, high: 13}",
        "resample: 33, filter: {low: 1}"
      })
  void theSignalAfterTheCueChangesNothingBeforeIt(String steps) {
    assertThat(beforeCue(steps + ", causal: true", 1000))
        .isEqualTo(beforeCue(steps + ", causal: true", 0));
    assertThat(beforeCue(steps, 1000)).isNotEqualTo(beforeCue(steps, 0));
  }

  @Test
  void awayFromItsEndATrialIsFilteredAsUsual() {
    String steps = "filter: {low: 8, high: 30}";
    assertThat(Arrays.copyOf(beforeCue(steps + ", causal: true", 0), 100))
        .containsExactly(Arrays.copyOf(beforeCue(steps, 0), 100), within(1e-3f));
  }

  private static float[] beforeCue(String steps, double response) {
    float[] signal =
        InMemoryRecording.signal(
            4000, i -> 10 * Math.sin(0.7 * i) + 5 * Math.sin(0.1 * i) + (i >= CUE ? response : 0));
    return InMemoryRecording.of(signal, List.of(40.0), new Header.Event(CUE / 100.0, "A"))
        .prepare("window: [-2, 0], " + steps)
        .trials()
        .get(0)
        .inputs()
        .get(0);
  }
}
