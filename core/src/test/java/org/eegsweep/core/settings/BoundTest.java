package org.eegsweep.core.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eegsweep.core.BadInput;
import org.junit.jupiter.api.Test;

class BoundTest {
  @Default("adam")
  sealed interface Optimizer {}

  record Adam(@Default("1e-3") @Range(above = 0) double lr) implements Optimizer {}

  record PlainSgd() implements Optimizer {}

  record Training(
      @Range(min = 1) int epochs,
      @Default("{}") Optimizer optimizer,
      @Default("[]") Set<Integer> dropAt,
      Optional<String> placement) {
    Training {
      if (dropAt.contains(epochs)) {
        throw new BadInput("Cannot drop at the end.").about("drop-at");
      }
    }
  }

  private static BoundSection<Training> bind(String yaml) throws IOException {
    return BoundSection.of(YamlTest.read(yaml), Training.class, "training");
  }

  @Test
  void typesScalarsByTheirSetting() throws IOException {
    assertThat(bind("{epochs: 008, optimizer: Plain_SGD, drop-at: 2, placement: 0011}").value())
        .isEqualTo(new Training(8, new PlainSgd(), Set.of(2), Optional.of("0011")));
  }

  @Test
  void identityIgnoresSpellingOrderAndDefaults() throws IOException {
    assertThat(bind("{optimizer: {lr: 0.0010}, drop-at: [3, 2, 3], epochs: 1e1}").identity().json())
        .isEqualTo("{\"drop-at\":[\"2\",\"3\"],\"epochs\":\"10\"}");
  }

  @Test
  void resolvedSettingsBindAgain() throws IOException {
    BoundSection<Training> bound = bind("{epochs: 3, optimizer: {lr: 1e-30}}");
    assertThat(bind(bound.resolved().json()).value()).isEqualTo(bound.value());
  }

  @Test
  void refusesWithTheLineAndTheRemedy() {
    Map.of(
            "\nepoch: 1", "2: Unknown setting \"epoch\" in training. Did you mean \"epochs\"?",
            "epochs: 0", "1: Cannot set training.epochs to \"0\". Use a whole number (at least 1).",
            "epochs: 1.5", "1: Cannot set training.epochs to \"1.5\".",
            "placement: a", "1: Missing setting \"epochs\" in training.",
            "epochs: 1\noptimizer: adma", "2: Unknown type \"adma\" in training.optimizer. Did you",
            "epochs: 1\noptimizer: {lr: 1e999}", "2: Cannot set training.optimizer.lr",
            "epochs: 1\n\ndrop-at: 1", "3: Cannot drop at the end.")
        .forEach(
            (yaml, message) ->
                assertThatThrownBy(() -> bind(yaml))
                    .isInstanceOf(BadInput.class)
                    .hasMessageStartingWith("a.yaml:" + message));
  }
}
