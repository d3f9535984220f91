package org.eegsweep.training.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Map;
import java.util.stream.IntStream;
import org.eegsweep.testing.Needs;
import org.junit.jupiter.api.Test;

class ConfusionMatrixTest {
  @Test
  void matchesScikitLearn() throws IOException {
    ObjectMapper json = new ObjectMapper();
    JsonNode cases = json.readTree(Needs.shared("golden/statistics.json").toFile()).get("metrics");
    assertThat(cases).isNotEmpty();
    for (JsonNode expected : cases) {
      int[] labels = json.convertValue(expected.get("labels"), int[].class);
      int[] predicted = json.convertValue(expected.get("predictions"), int[].class);
      Map<String, Double> metrics =
          ConfusionMatrix.of(labels, predicted, IntStream.of(labels).max().orElseThrow() + 1)
              .metrics();
      // The reference has no precision.
      assertThat(metrics.remove("precision_weighted")).isNotNull();
      assertThat(metrics)
          .hasSize(5)
          .allSatisfy(
              (name, value) ->
                  assertThat(value)
                      .as(name)
                      .isCloseTo(expected.get(name).asDouble(), within(1e-9)));
    }
  }

  @Test
  void aClassThatNeverOccursCountsForNothing() {
    ConfusionMatrix confusion =
        ConfusionMatrix.of(new int[] {0, 0, 0, 1}, new int[] {0, 0, 2, 1}, 4);
    assertThat(confusion.counts()[0]).containsExactly(2, 0, 1, 0);
    assertThat(confusion.balancedAccuracy()).isCloseTo((2 / 3.0 + 1) / 2, within(1e-12));
    assertThat(confusion.f1()).isCloseTo((3 * 0.8 + 1) / 4, within(1e-12));
    assertThat(confusion.kappa()).isCloseTo((0.75 - 7 / 16.0) / (1 - 7 / 16.0), within(1e-12));
  }

  @Test
  void whatIsUndefinedWithOneClassIsLeftOut() {
    assertThat(ConfusionMatrix.of(new int[] {1, 1}, new int[] {1, 1}, 2).metrics())
        .isEqualTo(
            Map.of(
                "accuracy",
                1.0,
                "balanced_accuracy",
                1.0,
                "f1_weighted",
                1.0,
                "precision_weighted",
                1.0));
  }

  @Test
  void precisionIsWeightedBySupportAndZeroForAClassThatIsNeverPredicted() {
    ConfusionMatrix matrix = new ConfusionMatrix(new int[][] {{4, 1, 0}, {2, 1, 0}, {2, 0, 0}});

    assertThat(matrix.precision()).isCloseTo(0.5 * 4 / 8 + 0.3 * 1 / 2, within(1e-12));
  }
}
