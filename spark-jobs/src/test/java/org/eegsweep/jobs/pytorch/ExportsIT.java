package org.eegsweep.jobs.pytorch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Safetensors;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.core.settings.Value;
import org.eegsweep.core.settings.Yaml;
import org.eegsweep.jobs.plan.PlannedProgram;
import org.eegsweep.jobs.workspace.Workspace;
import org.eegsweep.training.Optimizer;
import org.eegsweep.training.engine.Batch;
import org.eegsweep.training.engine.Engine;
import org.eegsweep.training.engine.Engines;
import org.eegsweep.training.engine.Model;
import org.eegsweep.training.engine.Noise;
import org.eegsweep.training.loop.Trainable;
import org.eegsweep.training.program.ProgramNetwork;
import org.eegsweep.training.program.Route;
import org.eegsweep.training.verify.ProgramVerifier;
import org.eegsweep.training.verify.VerificationResult;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Op;
import org.eegsweep.zoo.graph.Signature;
import org.eegsweep.zoo.lowering.Lowered;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Exports real modules with a real PyTorch, and runs their programs on both engines. */
@Tag("pytorch")
@SuppressWarnings("NullAway.Init")
class ExportsIT {
  private static final List<String> ELECTRODES = List.of("Fz", "C3", "Cz", "C4", "Pz", "Oz");
  private static final Signature SHORT = Signature.of(ELECTRODES.size(), 64, 3);

  @TempDir static Path folder;
  private static Workspace workspace;
  private static Exports exports;

  @BeforeAll
  static void start() throws IOException {
    workspace = Workspace.open(folder.toString(), new Configuration(false));
    exports = new Exports(Optional.of(PyTorchEnvironment.python()), () -> workspace, note -> {});
  }

  @AfterAll
  static void stop() {
    exports.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Activations",
        "Rearrangements",
        "Reductions",
        "Norms",
        "Attention",
        "FoldedBatch",
        "Constrained",
        "TwoModes",
        "LogPower",
        "Observed",
        "Gated"
      })
  void aModuleThatFitsAGraphGivesPyTorchsResultsOnEveryRoute(String name) throws IOException {
    Exports.Exported exported = export("class: 'lab_networks.py:" + name + "'", SHORT);

    assertThat(Route.fastest(Lowered.of(exported.program()))).isEqualTo(Route.GRAPH);
    assertMatches(exported, Route.GRAPH, Engines.named(Engines.BIGDL));
    assertMatches(exported, Route.GRAPH, PyTorchEnvironment.torch());
    assertMatches(exported, Route.OPERATORS, PyTorchEnvironment.torch());
  }

  @ParameterizedTest
  @CsvSource({
    "Recurrent, aten.lstm",
    "AcrossTheBatch, aten.mean across the examples of a batch",
    "Spectral, aten.fft_rfft",
    "Filtered, aten.fft_rfft",
    "Noisy, uniform",
    "Prototypes, aten.cdist",
    "Unpooled, aten.max_pool1d_with_indices",
    "OldStyle, aten.mean across the examples of a batch"
  })
  void anyOtherRunsOnLibtorchAndNamesItsObstacle(String name, String operator) throws IOException {
    Exports.Exported exported = export("class: 'lab_networks.py:" + name + "'", SHORT);

    assertThat(Lowered.of(exported.program())).isEqualTo(new Lowered.Obstacle(operator));
    assertMatches(exported, Route.OPERATORS, PyTorchEnvironment.torch());
  }

  @ParameterizedTest
  @CsvSource({"AcrossTheBatch, 1", "TimeFirst, 1", "Recurrent, 0", "FoldedBatch, 0", "OldStyle, 0"})
  void aModuleThatMixesTestTrialsIsNoted(String name, int notes) {
    assertThat(export("class: 'lab_networks.py:" + name + "'", SHORT).notes())
        .hasSize(notes)
        .allMatch(note -> note.contains("depends on the other trials of its batch"));
  }

  /** The norm's input hardly varies between examples of this length. */
  @Test
  void aGradientThatIsMereRoundingInPyTorchRefusesNoModule() throws IOException {
    Exports.Exported exported =
        export("class: 'lab_networks.py:Recurrent'", Signature.of(ELECTRODES.size(), 256, 2));

    assertThat(workspace.programs().check(exported.id()).values("rounding/gradient/"))
        .containsOnlyKeys("mix.bias");
    assertMatches(exported, Route.OPERATORS, PyTorchEnvironment.torch());
  }

  @Test
  void aWideModulePrefersLibtorchUnlessTheUserChoosesBigDl() throws IOException {
    Exports.Exported exported = export("class: 'lab_networks.py:Wide'", SHORT);
    PlannedProgram planned =
        new PlannedProgram(
            exported.id(),
            "Wide",
            exported.origin(),
            Optional.empty(),
            Route.fastest(Lowered.of(exported.program())),
            List.of());

    assertThat(planned.routes(Engines.AUTO)).containsExactly(Route.OPERATORS, Route.GRAPH);
    assertThat(planned.whyTorch(Engines.AUTO).orElseThrow())
        .startsWith("Wide is faster on the torch engine");
    assertThat(planned.routes(Engines.BIGDL)).containsExactly(Route.GRAPH);
    assertThat(planned.whyTorch(Engines.BIGDL)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"EEGNet", "AttentionBaseNet", "ATCNet"})
  void braindecodesStemsAreFused(String name) throws IOException {
    Exports.Exported exported =
        export("class: braindecode.models." + name, Signature.of(ELECTRODES.size(), 1000, 3));

    assertThat(
            ((Lowered.Graphs) Lowered.of(exported.program()))
                .modes()
                .training()
                .rewritten()
                .nodes())
        .anyMatch(node -> node.op() instanceof Op.PooledStem);
    assertMatches(exported, Route.GRAPH, Engines.named(Engines.BIGDL));
  }

  @Test
  void braindecodesFilterBankRunsOnLibtorch() throws IOException {
    assertMatches(
        export("class: braindecode.models.FBCNet", Signature.of(ELECTRODES.size(), 512, 3)),
        Route.OPERATORS,
        PyTorchEnvironment.torch());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ChangesData       | forward changes mix.weight
          ClampsData        | forward changes mix.bias
          PythonDraw        | random numbers outside PyTorch
          NumpyDraw         | random numbers outside PyTorch
          OwnGenerator      | random numbers outside PyTorch
          BranchesOnData    | branches on a tensor's values
          BranchesOnBatch   | for a batch of 17
          CountsPasses      | keeps passes in Python
          BranchesTwice     | for a batch of 101
          HidesABranch      | branches on a tensor's values
          CountsInADict     | keeps state['steps'][0] in Python
          CountsInAList     | keeps len(seen) in Python
          CountsInItsClass  | keeps Counts.calls in Python
          CountsInATensor   | keeps tensor in Python
          CountsInNumpy     | keeps number in Python
          CachesAWeight     | not in its state_dict
          AddsALayer        | forward creates late.bias
          ScalesAGradient   | differs from the module in gradient/mix.weight
          ClipsAWeightsGradient | limits large gradients
          ClipsInForward    | limits large gradients
          AlwaysDrops       | random numbers in evaluation mode
          ReversesGradients | custom backward
          HidesADraw        | not in its state_dict
          LeavesTorch       | .numpy()
          ReturnsTwo        | returns a tuple
          Misfits           | on an input of [2, 6, 64]
          """)
  void aModuleThatNoExportIsFaithfulToIsRefusedAtItsLine(String name, String reason)
      throws IOException {
    Path file = PyTorchEnvironment.MODULES.resolve("trap_networks.py");
    List<String> lines = Files.readAllLines(file);
    int line =
        1
            + IntStream.range(0, lines.size())
                .filter(i -> lines.get(i).endsWith("# " + name))
                .findFirst()
                .orElseThrow();

    assertThatThrownBy(() -> export("class: 'trap_networks.py:" + name + "'", SHORT))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith(file + ":" + line + ": Cannot")
        .hasMessageContainingAll(name, reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          class: 'lab_networks.py:Smal'                       | Cannot find Smal in
          class: 'missing.py:Small'                           | missing.py. A path counts
          class: no.such.Net                                  | No module named 'no'
          class: 'lab_networks.py:Gated', args: {depth: 2}    | unexpected keyword argument 'depth'
          class: 'lab_networks.py:Gated', args: {width: $two} | Unknown value $two
          class: 'lab_networks.py:Gated', freeze: [sig]       | Its parts: signal, gate
          class: 'lab_networks.py:Gated', weights: serve_s3.py | as safetensors
          """)
  void aMistakeInTheSettingsIsNamed(String settings, String message) {
    assertThatThrownBy(() -> export(settings, SHORT))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  @Test
  void argumentsArriveAsPythonValues() {
    Exports.Exported exported =
        export(
            "class: 'lab_networks.py:Arguments', args: {rate: $rate, name: 007, layer: torch.nn.GELU, flag: true, sizes: [08, 1e-3, same], no: null}",
            SHORT);

    assertThat(exported.program().parameters()).isEqualTo(4 * 6 * 5 + 4 + 8 + 3 * 4 + 3);
  }

  /** A check runs with every draw at its mean, so it cannot see a wrong spread. */
  @ParameterizedTest
  @CsvSource({
    "dropout, 1, 0.5",
    "channels, 1, 0.5",
    "bernoulli, 0.3, 0.458",
    "normal, 1, 2",
    "uniform, 2.5, 0.866",
    "integers, 3, 0.816"
  })
  void eachDrawHasItsDistributionAndFollowsTheSeed(String kind, double mean, double deviation)
      throws IOException {
    Exports.Exported exported =
        export("class: 'lab_networks.py:Draws', args: {kind: " + kind + "}", SHORT);
    Batch batch = Batch.fresh(Collections.nCopies(4000, new float[SHORT.size()]), new int[4000]);
    for (Route route : Route.values()) {
      Trainable network = network(exported, route);
      Engine engine =
          route == Route.GRAPH && Lowered.of(exported.program()) instanceof Lowered.Graphs
              ? Engines.named(Engines.BIGDL)
              : PyTorchEnvironment.torch();
      try (Model model = network.compile(engine, new Optimizer.Sgd(1, 0, 0))) {
        model.load(network.initial(0));
        float[] draws = model.learn(batch, Noise.of(0, 0)).logits();

        assertThat(
                IntStream.range(0, draws.length).mapToDouble(i -> draws[i]).average().orElseThrow())
            .isCloseTo(mean, within(0.04 * deviation));
        assertThat(
                Math.sqrt(
                    IntStream.range(0, draws.length)
                        .mapToDouble(i -> Math.pow(draws[i] - mean, 2))
                        .average()
                        .orElseThrow()))
            .isCloseTo(deviation, within(0.04 * deviation));
        assertThat(model.learn(batch, Noise.of(0, 0)).logits()).isEqualTo(draws);
        assertThat(model.learn(batch, Noise.of(0, 1)).logits()).isNotEqualTo(draws);
      }
    }
  }

  @Test
  void aFrozenPartHoldsStillFromTheWeightsOfAFile() throws IOException {
    String small =
        "class: 'lab_networks.py:Small', args: {channels: $electrodes, classes: $classes}";
    float[] means = {1, 2, 3, 4};
    Path file =
        Files.write(
            folder.resolve("start.safetensors"),
            new Safetensors(
                    Map.of(),
                    Map.of("body.1.running_mean", new Safetensors.Tensor(List.of(4), means)))
                .bytes());
    Exports.Exported exported = export(small + ", freeze: [body], weights: '" + file + "'", SHORT);
    Trainable network = network(exported, Route.GRAPH);
    Map<String, float[]> start = network.initial(0);
    assertMatches(exported, Route.GRAPH, Engines.named(Engines.BIGDL));

    for (Route route : Route.values()) {
      try (Model model =
          network(exported, route)
              .compile(
                  route == Route.GRAPH ? Engines.named(Engines.BIGDL) : PyTorchEnvironment.torch(),
                  new Optimizer.AdamW(0.1, 0.9, 0.999, 1e-8, 0.5))) {
        model.load(start);
        model.learn(
            Batch.fresh(Collections.nCopies(2, new float[SHORT.size()]), new int[2]),
            Noise.of(0, 0));
        model.update(0.1);
        assertThat(model.weights())
            .allSatisfy(
                (name, values) ->
                    assertThat(Arrays.equals(values, start.get(name)))
                        .as(name)
                        .isEqualTo(name.startsWith("body.")));
      }
    }
    assertThat(start.get("body.1.running_mean")).isEqualTo(means);
    assertThat(exported.program().parameters()).isEqualTo(3 * 4 + 3);
    assertThat(exported.notes()).singleElement().asString().contains("lacks body.0.weight");

    Files.write(
        file,
        new Safetensors(
                Map.of(),
                Map.of("body.1.running_var", new Safetensors.Tensor(List.of(3), new float[3])))
            .bytes());
    assertThatThrownBy(() -> export(small + ", weights: '" + file + "'", SHORT))
        .hasMessageContaining("size mismatch for body.1.running_var");
  }

  private static Exports.Exported export(String settings, Signature signature) {
    String spec = PyTorchEnvironment.MODULES.resolve("spec.yaml").toString();
    Value model;
    try {
      model =
          PyTorchModule.placed(
              Yaml.read(
                  new ByteArrayInputStream(
                      ("{type: pytorch, " + settings + "}").getBytes(StandardCharsets.UTF_8)),
                  spec));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    PyTorchModule module = (PyTorchModule) BoundSection.of(model, Backbone.class, "model").value();
    return exports.of(
        new ExportRequest(module, model.origin(), signature, ELECTRODES, 128, Set.of(0L)));
  }

  private static Trainable network(Exports.Exported exported, Route route) {
    return new ProgramNetwork(
        exported.program(), route, seed -> workspace.programs().initial(exported.id(), seed));
  }

  private static void assertMatches(Exports.Exported exported, Route route, Engine engine)
      throws IOException {
    assertThat(
            ProgramVerifier.verify(
                network(exported, route), workspace.programs().check(exported.id()), engine))
        .as("%s on %s", route, engine.name())
        .isInstanceOf(VerificationResult.Match.class);
  }
}
