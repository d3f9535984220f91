package org.eegsweep.reports.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChanceTest {
  private static final Chance UNEQUAL = Chance.of(new long[] {60, 0, 30, 10});

  @ParameterizedTest
  @CsvSource({
    "accuracy, 0.6",
    "balanced_accuracy, 0.333333",
    "kappa, 0",
    "roc_auc, 0.5",
    "specificity_weighted, 0.9",
    "precision_weighted, 0.46",
    "loss, 0.897946"
  })
  void theLevelIsTheBestScoreThatIgnoresTheSignal(String metric, double level) {
    assertThat(UNEQUAL.level(metric)).isCloseTo(level, within(1e-6));
  }

  @Test
  void noWayOfGuessingBeatsTheLevelOfF1() {
    double best = 0;
    for (int first = 0; first <= 500; first++) {
      for (int second = 0; first + second <= 500; second++) {
        best =
            Math.max(
                best,
                f1(0.6, first / 500.0)
                    + f1(0.3, second / 500.0)
                    + f1(0.1, (500 - first - second) / 500.0));
      }
    }
    assertThat(UNEQUAL.level("f1_weighted")).isBetween(best, best + 1e-5);
  }

  @Test
  void accuracyHasTheBinomialTail() {
    // Eight, nine or ten heads of ten can fall in 45 + 10 + 1 ways.
    assertThat(Chance.of(new long[] {5, 5}).tail("accuracy", 0.8, 10))
        .isCloseTo(56 / 1024.0, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "accuracy",
        "balanced_accuracy",
        "kappa",
        "roc_auc",
        "f1_weighted",
        "specificity_weighted",
        "precision_weighted",
        "loss"
      })
  void aScoreAtTheLevelIsInDoubtAndAPerfectOneIsNot(String metric) {
    assertThat(UNEQUAL.tail(metric, UNEQUAL.level(metric), 100)).isGreaterThanOrEqualTo(0.5);
    assertThat(UNEQUAL.tail(metric, metric.equals("loss") ? 0 : 1, 100)).isLessThan(0.05);
  }

  /** A class's part of the weighted F1, when it is guessed with some probability. */
  private static double f1(double share, double guessed) {
    return share * 2 * share * guessed / (share + guessed);
  }
}
