package org.eegsweep.datasets.sets;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.eegsweep.datasets.Specs;
import org.eegsweep.datasets.trials.DataSurvey;
import org.eegsweep.datasets.trials.RecordingSource;
import org.eegsweep.datasets.trials.Trial;
import org.junit.jupiter.api.Test;

class SyntheticTest {
  private static double accuracyOfPowerRule(String settings) {
    List<Trial> trials = Specs.trials("dataset: synthetic, " + settings);
    int right = 0;
    for (Trial trial : trials) {
      float[] x = trial.inputs().get(0);
      double lead =
          IntStream.range(0, 256).mapToDouble(i -> x[i] * x[i] - x[256 + i] * x[256 + i]).sum();
      right += (lead > 0 ? 0 : 1) == trial.info().label() ? 1 : 0;
    }
    return (double) right / trials.size();
  }

  @Test
  void plantsAClassSignal() {
    assertThat(accuracyOfPowerRule("")).isGreaterThan(0.95);
    assertThat(accuracyOfPowerRule("synthetic: {amplitude: 0}")).isBetween(0.4, 0.6);
  }

  @Test
  void aSubjectIsTheSameBesideOthers() {
    assertThat(Specs.trials("dataset: synthetic, subjects: 2").get(0).inputs().get(0))
        .isEqualTo(Specs.trials("dataset: synthetic").get(96).inputs().get(0));
  }

  @Test
  void digestFollowsTheSettings() {
    RecordingSource source = Specs.survey("dataset: synthetic").sources().get(0);
    assertThat(Specs.data("dataset: synthetic").digest(source))
        .isEqualTo(Specs.data("dataset: synthetic, synthetic: {seed: 0}").digest(source))
        .isNotEqualTo(Specs.data("dataset: synthetic, synthetic: {seed: 1}").digest(source));
  }

  /** Stored cells are found by these texts. */
  @Test
  void identitiesStayAsReleased() {
    DataSurvey survey = Specs.survey("dataset: synthetic, electrodes: [e2], filter: {high: 40}");
    assertThat(survey.preprocessing().identity())
        .isEqualTo(
            "{\"classes\":2,\"electrodes\":[\"E2\"],\"high\":\"0x1.4p5\",\"rate\":\"0x1.0p7\","
                + "\"revision\":1,\"window\":[0,256]}");
    assertThat(survey.sources().get(0).identity())
        .isEqualTo("[\"1\",\"1\",\"1\",{\"class1\":0,\"class2\":1}]");
  }
}
