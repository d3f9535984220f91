package org.eegsweep.jobs.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eegsweep.core.Draws;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.datasets.ReadSettings;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.spec.Standardize;
import org.eegsweep.datasets.trials.FittedScaling;
import org.eegsweep.datasets.trials.OptionalSteps;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.datasets.trials.Trial;
import org.eegsweep.datasets.trials.TrialInfo;
import org.eegsweep.jobs.plan.Architecture;
import org.eegsweep.jobs.plan.Signatures;
import org.eegsweep.jobs.trained.TrainedModel;
import org.eegsweep.training.engine.Engine;
import org.eegsweep.training.engine.Engines;
import org.eegsweep.training.loop.Examples;
import org.eegsweep.training.loop.FoldExamples;
import org.eegsweep.training.loop.Trainer;
import org.eegsweep.training.loop.TrainingOutcome;
import org.eegsweep.training.loop.TrainingRecipe;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Graph;

/** Small models on trials of noise, in which C3 alone carries the class, as a rhythm. */
final class Planted {
  static final List<String> ELECTRODES = List.of("Fz", "C3", "Cz", "C4", "P3", "P4", "Oz", "X1");
  static final int SAMPLES = 64;

  /** Each class's rhythm in Hz. The first has none. */
  private static final double[] RHYTHMS = {0, 6, 36};

  private static final Preprocessing STEPS =
      new Preprocessing(
          128, ELECTRODES, List.of("none", "slow", "fast"), 0, 0, 0, SAMPLES, OptionalSteps.NONE);

  private Planted() {}

  static Graph graph(String model) {
    return Graph.of(BoundSection.parse(model, Backbone.class), Signatures.of(STEPS));
  }

  static AnalysisInput trained(String model, int epochs) {
    TrainingRecipe recipe =
        BoundSection.parse(
            "{epochs: %s, batch: 16, optimizer: {lr: 0.02}}".formatted(epochs),
            TrainingRecipe.class);
    Graph graph = graph(model);
    TrainingOutcome outcome =
        new Trainer(engine(), graph, recipe, 0)
            .train(
                new FoldExamples(examples("train", 96), Examples.NONE, examples("test", 3)),
                epoch -> {});
    Map<String, float[]> weights = new HashMap<>();
    outcome.weights().forEach((name, tensor) -> weights.put(name, tensor.values()));
    return with(graph, weights);
  }

  static AnalysisInput with(Graph graph, Map<String, float[]> weights) {
    return with(graph, weights, AnalysisOptions.DEFAULT);
  }

  static AnalysisInput with(Graph graph, Map<String, float[]> weights, AnalysisOptions options) {
    TrainedModel trained =
        new TrainedModel(
            new Architecture.Network(graph),
            weights,
            BoundSection.parse("{batch: 16}", TrainingRecipe.class),
            STEPS,
            new FittedScaling(Standardize.NONE, Map.of()),
            ReadSettings.UNKNOWN);
    return new AnalysisInput(trained, engine(), trials("test", 30), options);
  }

  /** The same network with one number changed. */
  static AnalysisInput changed(AnalysisInput input, String weight, double value) {
    Map<String, float[]> weights = new HashMap<>(input.weights());
    weights.put(weight, new float[] {(float) value});
    return with(input.graph(), weights);
  }

  static List<MeasurementRow> measure(String analysis, AnalysisInput input) {
    return Analyses.named(analysis).measure(input).stream().map(MeasurementRow::new).toList();
  }

  private static Engine engine() {
    return Engines.named(Engines.AUTO);
  }

  private static Examples examples(String part, int count) {
    List<Trial> trials = trials(part, count);
    return new Examples(
        trials.stream().map(Trial::joined).toList(),
        trials.stream().mapToInt(t -> t.info().label()).toArray());
  }

  private static List<Trial> trials(String part, int count) {
    List<Trial> trials = new ArrayList<>();
    for (int t = 0; t < count; t++) {
      Draws draws = Draws.of(0, part, t);
      int label = t % RHYTHMS.length;
      double phase = 2 * Math.PI * draws.uniform();
      float[] x = new float[ELECTRODES.size() * SAMPLES];
      for (int i = 0; i < x.length; i++) {
        boolean source = label > 0 && i / SAMPLES == ELECTRODES.indexOf("C3");
        x[i] =
            (float)
                (draws.normal()
                    + (source
                        ? 2 * Math.sin(phase + 2 * Math.PI * RHYTHMS[label] * i / STEPS.rate())
                        : 0));
      }
      trials.add(
          new Trial(
              new TrialInfo(new RecordingId("1", "1", "1"), t, 0, t, label, 0, SAMPLES),
              List.of(x)));
    }
    return trials;
  }
}
