package org.eegsweep.datasets.trials;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.spec.Standardize;
import org.junit.jupiter.api.Test;

class ScalingTest {
  private static final Preprocessing RECIPE =
      new Preprocessing(
          1, List.of("live", "flat"), List.of("a", "b"), 0, 0, 0, 2, OptionalSteps.NONE);

  private static Trial trial(float... values) {
    return new Trial(
        new TrialInfo(new RecordingId("1", "1", "1"), 0, 0, 0, 0, 0, values.length / 2),
        List.of(values));
  }

  @Test
  void appliesWhatTheTrainingTrialsGave() {
    FittedScaling fitted =
        FittedScaling.fit(
            Standardize.ELECTRODE,
            RECIPE,
            List.of(trial(1e6f, 1e6f, 7, 7), trial(1e6f + 4, 1e6f + 4, 7, 7)));
    Trial test = trial(1e6f, 1e6f + 8, 7, 9);
    assertThat(new FittedScaling(fitted.method(), fitted.values()).apply(test).inputs().get(0))
        .containsExactly(-1, 3, 0, 2);
    assertThat(test.inputs().get(0)).endsWith(7, 9);
  }

  @Test
  void fitsEachPairOfElectrodeAndSample() {
    FittedScaling fitted =
        FittedScaling.fit(
            Standardize.ELECTRODE_SAMPLE, RECIPE, List.of(trial(0, 10, 7, 1), trial(2, 30, 7, 5)));
    assertThat(fitted.apply(trial(3, 0, 8, 3)).inputs().get(0)).containsExactly(2, -2, 1, 0);
  }

  @Test
  void aWindowIsScaledByItselfAlone() {
    FittedScaling fitted =
        FittedScaling.fit(Standardize.WINDOW, RECIPE, List.of(trial(100, 200, 300, 400)));
    assertThat(fitted.values()).isEmpty();
    assertThat(fitted.apply(trial(2, 8, 7, 7)).inputs().get(0)).containsExactly(-1, 1, 0, 0);
  }

  @Test
  void spansOfAnyLengthShareAFit() {
    FittedScaling fitted =
        FittedScaling.fit(Standardize.ELECTRODE, RECIPE, List.of(trial(0, 4, 0, 4, 7, 7, 7, 7)));
    assertThat(fitted.apply(trial(6, 9)).inputs().get(0)).containsExactly(2, 2);
  }

  @Test
  void noneChangesNothing() {
    Trial trial = trial(1, 2, 3, 4);
    assertThat(FittedScaling.fit(Standardize.NONE, RECIPE, List.of(trial)).apply(trial))
        .isSameAs(trial);
  }
}
