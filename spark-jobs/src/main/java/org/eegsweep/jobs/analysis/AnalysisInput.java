package org.eegsweep.jobs.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.datasets.trials.Trial;
import org.eegsweep.jobs.trained.TrainedModel;
import org.eegsweep.training.engine.Engine;
import org.eegsweep.training.engine.Model;
import org.eegsweep.training.loop.Evaluation;
import org.eegsweep.training.loop.Examples;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Probes;
import org.jspecify.annotations.Nullable;

/**
 * A trained model and the trials that it is analysed on, unscaled: its test trials, unless the
 * options name others. Values that several analyses need are computed once and cached.
 */
public final class AnalysisInput implements AutoCloseable {
  private final TrainedModel trained;
  private final Engine engine;
  private final List<Trial> test;
  private final AnalysisOptions options;
  private @Nullable Model model;
  private @Nullable Examples examples;
  private @Nullable List<MorphPath> morphs;

  public AnalysisInput(
      TrainedModel trained, Engine engine, List<Trial> test, AnalysisOptions options) {
    this.options = options;
    this.trained = trained;
    this.engine = engine;
    this.test = test;
  }

  AnalysisOptions options() {
    return options;
  }

  /** The graph before rewrites. */
  Graph graph() {
    return trained.graph();
  }

  Preprocessing preprocessing() {
    return trained.preprocessing();
  }

  int classes() {
    return preprocessing().classes().size();
  }

  Map<String, float[]> weights() {
    return trained.weights();
  }

  float[] weight(String name) {
    return Objects.requireNonNull(weights().get(name));
  }

  Model model() {
    if (model == null) {
      model = trained.open(engine);
    }
    return model;
  }

  /**
   * Compiles one of the graph's {@link Probes} with the trained weights. The caller closes the
   * model.
   */
  Model open(Graph probe) {
    Model part = engine.compile(probe, trained.recipe().optimizer());
    part.load(weights());
    return part;
  }

  /** The test examples, in the order of the cell's predictions. */
  Examples examples() {
    if (examples == null) {
      examples = examples(UnaryOperator.identity());
    }
    return examples;
  }

  /** The test examples, with {@code change} applied to each trial before scaling. */
  Examples examples(UnaryOperator<Trial> change) {
    return trained.examples(test, change);
  }

  Evaluation score(Model of, Examples on) {
    return Evaluation.of(of, on, classes(), trained.recipe().batch());
  }

  /** A model's outputs for each signal. */
  List<float[]> outputs(Model of, List<float[]> signals) {
    int batch = trained.recipe().batch();
    List<float[]> outputs = new ArrayList<>();
    for (int from = 0; from < signals.size(); from += batch) {
      int count = Math.min(batch, signals.size() - from);
      float[] all = of.logits(signals.subList(from, from + count));
      int size = all.length / count;
      IntStream.range(0, count)
          .forEach(i -> outputs.add(Arrays.copyOfRange(all, i * size, (i + 1) * size)));
    }
    return outputs;
  }

  /** For each test example, the concatenated activations of these nodes. */
  List<float[]> observe(List<Node> nodes) {
    try (Model head = open(Probes.upTo(graph(), nodes).rewritten())) {
      return outputs(head, examples().signals());
    }
  }

  List<MorphPath> morphs() {
    if (morphs == null) {
      morphs = MorphPath.all(this);
    }
    return morphs;
  }

  @Override
  public void close() {
    if (model != null) {
      model.close();
    }
  }
}
