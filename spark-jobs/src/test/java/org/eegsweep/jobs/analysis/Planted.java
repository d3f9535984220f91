package org.eegsweep.jobs.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eegsweep.core.Draws;
import org.eegsweep.core.settings.Bound;
import org.eegsweep.datasets.Extras;
import org.eegsweep.datasets.Place;
import org.eegsweep.datasets.Preprocessing;
import org.eegsweep.datasets.Reading;
import org.eegsweep.datasets.Scaling;
import org.eegsweep.datasets.Standardize;
import org.eegsweep.datasets.Trial;
import org.eegsweep.datasets.TrialInfo;
import org.eegsweep.jobs.plan.Signatures;
import org.eegsweep.jobs.trained.Trained;
import org.eegsweep.training.Examples;
import org.eegsweep.training.Outcome;
import org.eegsweep.training.Parts;
import org.eegsweep.training.Recipe;
import org.eegsweep.training.Trainer;
import org.eegsweep.training.engine.Engine;
import org.eegsweep.training.engine.Engines;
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
          128, ELECTRODES, List.of("none", "slow", "fast"), 0, 0, 0, SAMPLES, Extras.NONE);

  private Planted() {}

  static Graph graph(String model) {
    return Graph.of(Bound.parse(model, Backbone.class), Signatures.of(STEPS));
  }

  static Specimen trained(String model, int epochs) {
    Recipe recipe =
        Bound.parse(
            "{epochs: %s, batch: 16, optimizer: {lr: 0.02}}".formatted(epochs), Recipe.class);
    Graph graph = graph(model);
    Outcome outcome =
        new Trainer(engine(), graph, recipe, 0)
            .train(
                new Parts(examples("train", 96), Examples.NONE, examples("test", 3)), epoch -> {});
    Map<String, float[]> weights = new HashMap<>();
    outcome.weights().forEach((name, tensor) -> weights.put(name, tensor.values()));
    return with(graph, weights);
  }

  static Specimen with(Graph graph, Map<String, float[]> weights) {
    Trained trained =
        new Trained(
            graph,
            weights,
            Bound.parse("{batch: 16}", Recipe.class),
            STEPS,
            new Scaling(Standardize.NONE, Map.of()),
            Reading.UNKNOWN);
    return new Specimen(trained, engine(), trials("test", 30));
  }

  /** The same network with one number changed. */
  static Specimen changed(Specimen specimen, String weight, double value) {
    Map<String, float[]> weights = new HashMap<>(specimen.weights());
    weights.put(weight, new float[] {(float) value});
    return with(specimen.graph(), weights);
  }

  static List<Measured> measure(String analysis, Specimen specimen) {
    return Analyses.named(analysis).measure(specimen).stream().map(Measured::new).toList();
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
              new TrialInfo(new Place("1", "1", "1"), t, 0, t, label, 0, SAMPLES), List.of(x)));
    }
    return trials;
  }
}
