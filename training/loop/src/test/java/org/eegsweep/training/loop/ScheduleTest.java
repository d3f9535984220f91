package org.eegsweep.training.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.eegsweep.core.settings.BoundSection;
import org.junit.jupiter.api.Test;

class ScheduleTest {
  @Test
  void constantKeepsTheRate() {
    assertThat(rates("constant", 0, 0, 0)).containsExactly(1, 1, 1);
  }

  @Test
  void cosineWarmsUpFromZeroAndFalls() {
    double[] rates = rates("cosine", new double[1000]);
    assertThat(
            new double[] {
              rates[0], rates[1], rates[19], rates[20], rates[265], rates[510], rates[999]
            })
        .containsExactly(
            new double[] {
              0, 0.05, 0.95, 1, 0.5 + Math.sqrt(0.125), 0.5, Math.pow(Math.sin(Math.PI / 1960), 2)
            },
            within(1e-12));
    assertThat(rates("{type: cosine, warmup: 0}", 0, 0))
        .containsExactly(new double[] {1, 0.5}, within(1e-12));
    assertThat(rates("{type: cosine, warmup: 2}", 0, 0)).containsExactly(0, 0.5);
  }

  @Test
  void stepFallsOnceEachMilestoneIsDone() {
    double[] rates = rates("step", new double[121]);
    assertThat(new double[] {rates[29], rates[30], rates[59], rates[60], rates[90], rates[120]})
        .containsExactly(new double[] {1, 0.7, 0.7, 0.49, 0.343, 0.343}, within(1e-12));
  }

  @Test
  void plateauWaitsAnewAfterEachCutAndEachBest() {
    assertThat(
            rates(
                "{type: plateau, patience: 2, factor: 0.5, min-lr: 0.2}",
                5,
                5,
                4,
                3,
                6,
                6,
                6,
                6,
                6,
                6))
        .containsExactly(1, 1, 1, 0.5, 0.5, 0.5, 0.5, 0.25, 0.25, 0.2);
  }

  @Test
  void plateauNeverRaisesTheRate() {
    assertThat(rates("{type: plateau, patience: 1, min-lr: 3}", 1, 1, 1)).containsExactly(1, 1, 1);
  }

  private static double[] rates(String yaml, double... scores) {
    Schedule schedule = BoundSection.parse(yaml, Schedule.class);
    ValidationHistory history = new ValidationHistory();
    double[] rates = new double[scores.length];
    for (int epoch = 0; epoch < scores.length; epoch++) {
      rates[epoch] = schedule.rate(1, scores.length, history);
      history.add(scores[epoch]);
    }
    return rates;
  }
}
