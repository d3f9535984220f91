package org.eegsweep.datasets;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ScalingTest {
  private static final Preprocessing RECIPE =
      new Preprocessing(1, List.of("live", "flat"), List.of("a", "b"), 0, 0, 0, 2);

  private static Trial trial(float... values) {
    return new Trial(new TrialInfo(new Place("1", "1", "1"), 0, 0, 0, 0), List.of(values));
  }

  @Test
  void appliesWhatTheTrainingTrialsGave() {
    Scaling fitted =
        Standardize.ELECTRODE.fit(
            RECIPE, List.of(trial(1e6f, 1e6f, 7, 7), trial(1e6f + 4, 1e6f + 4, 7, 7)));
    Trial test = trial(1e6f, 1e6f + 8, 7, 9);
    assertThat(new Scaling(fitted.method(), fitted.values()).apply(test).inputs().get(0))
        .containsExactly(-1, 3, 0, 2);
    assertThat(test.inputs().get(0)).endsWith(7, 9);
  }

  @Test
  void noneChangesNothing() {
    Trial trial = trial(1, 2, 3, 4);
    assertThat(Standardize.NONE.fit(RECIPE, List.of(trial)).apply(trial)).isSameAs(trial);
  }
}
