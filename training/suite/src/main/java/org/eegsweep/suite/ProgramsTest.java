package org.eegsweep.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.eegsweep.core.Safetensors;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.testing.Needs;
import org.eegsweep.training.engine.ProgramEngine;
import org.eegsweep.training.loop.Checkpoint;
import org.eegsweep.training.loop.FoldExamples;
import org.eegsweep.training.loop.Trainable;
import org.eegsweep.training.loop.Trainer;
import org.eegsweep.training.loop.TrainingLoop;
import org.eegsweep.training.loop.TrainingOutcome;
import org.eegsweep.training.loop.TrainingRecipe;
import org.eegsweep.training.program.ProgramNetwork;
import org.eegsweep.training.program.Route;
import org.eegsweep.training.verify.ProgramVerifier;
import org.eegsweep.training.verify.VerificationResult;
import org.eegsweep.zoo.program.Program;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Programs that the exporter of format 1 stored, from modules of lab_networks.py. Never write them
 * anew: users' workspaces hold such files.
 */
class ProgramsTest {
  private static final Path STORED =
      Needs.root().resolve("training/suite/src/test/fixtures/programs-format-1");

  /** Each program with each route that the engine under test has for it. */
  static Stream<Arguments> routes() {
    Stream<Arguments> graphs =
        Stream.of("Gated", "TwoModes").map(name -> Arguments.of(name, Route.GRAPH));
    return TestModels.ENGINE instanceof ProgramEngine
        ? Stream.concat(
            graphs,
            Stream.of("Gated", "TwoModes", "Recurrent")
                .map(name -> Arguments.of(name, Route.OPERATORS)))
        : graphs;
  }

  @ParameterizedTest
  @MethodSource("routes")
  void givesPyTorchsResults(String name, Route route) throws IOException {
    assertThat(ProgramVerifier.verify(network(name, route), file(name, "check"), TestModels.ENGINE))
        .isInstanceOf(VerificationResult.Match.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "logits/eval",
        "logits/train",
        "gradient/mix.weight",
        "after/norm.running_var",
        "one/logits/train"
      })
  void anErrorOfOnePercentIsFound(String tensor) throws IOException {
    Safetensors check = file("TwoModes", "check");
    check
        .tensors()
        .forEach(
            (name, stored) -> {
              for (int i = 0;
                  name.matches("(spare-./)?" + tensor) && i < stored.values().length;
                  i++) {
                stored.values()[i] *= 1.01f;
              }
            });

    assertThat(
            ProgramVerifier.verify(network("TwoModes", Route.GRAPH), check, TestModels.ENGINE)
                .message())
        .startsWith("differs at " + tensor);
  }

  /** The 17 examples leave a last batch of one. */
  @ParameterizedTest
  @MethodSource("routes")
  void resumingAfterEveryEpochChangesNoBit(String name, Route route) throws IOException {
    Trainable network = network(name, route);
    Random random = new Random(0);
    FoldExamples parts =
        new FoldExamples(
            TestModels.planted(network.signature(), 17, random),
            TestModels.planted(network.signature(), 9, random),
            TestModels.planted(network.signature(), 9, random));
    Trainer trainer =
        new Trainer(
            TestModels.ENGINE,
            network,
            BoundSection.parse("{epochs: 4, batch: 8, optimizer: adamw}", TrainingRecipe.class),
            0);
    TrainingOutcome straight = trainer.train(parts, epoch -> {});

    Optional<Checkpoint> last = Optional.empty();
    for (int epoch = 0; epoch < 4; epoch++) {
      try (TrainingLoop training = trainer.start(parts, last)) {
        training.epoch();
        last = Optional.of(training.checkpoint());
      }
    }

    try (TrainingLoop training = trainer.start(parts, last)) {
      assertThat(bits(training.test())).isEqualTo(bits(straight));
    }
    // Another seed has the same weights here, and so differs by its order and its dropout.
    assertThat(
            bits(
                new Trainer(TestModels.ENGINE, network, trainer.recipe(), 1)
                    .train(parts, epoch -> {})))
        .isNotEqualTo(bits(straight));
    // TwoModes skips its norm for a batch of one.
    assertThat(Objects.requireNonNull(straight.weights().get("norm.num_batches_tracked")).values())
        .containsExactly(name.equals("TwoModes") ? 8 : 12);
    network
        .initial(0)
        .forEach(
            (tensor, start) -> {
              if (tensor.startsWith("unused.")) {
                assertThat(Objects.requireNonNull(straight.weights().get(tensor)).values())
                    .isEqualTo(start);
              }
            });
  }

  private static byte[] bits(TrainingOutcome outcome) {
    return new Safetensors(Map.of(), outcome.weights()).bytes();
  }

  private static Trainable network(String name, Route route) throws IOException {
    Safetensors constants = file(name, "constants");
    Map<String, float[]> initial = file(name, "initial").values("");
    return new ProgramNetwork(
        Program.parse(
            Files.readString(STORED.resolve(name).resolve("program.json")),
            tensor -> constants.tensor(tensor.name()).values()),
        route,
        seed -> initial);
  }

  private static Safetensors file(String program, String name) throws IOException {
    return Safetensors.parse(
        Files.readAllBytes(STORED.resolve(program).resolve(name + ".safetensors")));
  }
}
