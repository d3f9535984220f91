package org.eegsweep.training.program;

import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.eegsweep.training.engine.Batch;
import org.eegsweep.training.engine.Memory;
import org.eegsweep.training.engine.Model;
import org.eegsweep.training.engine.Noise;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.lowering.Lowered;
import org.jspecify.annotations.Nullable;

/**
 * A program's graphs as one model. Each graph has an engine's model of its own, and the weights
 * follow the passes from one to the next.
 */
final class LoweredModel implements Model {
  private final Lowered.Graphs graphs;
  private final Function<Graph, Model> compiler;
  private final IdentityHashMap<Graph, Model> models = new IdentityHashMap<>();

  /** The models that hold the present weights. */
  private final Set<Model> current = new HashSet<>();

  /** Every tensor. Those that {@link #learner} has are out of date after it has learnt. */
  private final Map<String, float[]> tensors = new TreeMap<>();

  private Model learner;
  private float @Nullable [] classWeights;

  LoweredModel(Lowered.Graphs graphs, Function<Graph, Model> compiler) {
    this.graphs = graphs;
    this.compiler = compiler;
    this.learner = models.computeIfAbsent(graphs.modes().training(), compiler);
  }

  @Override
  public void load(Map<String, float[]> weights) {
    tensors.clear();
    tensors.putAll(weights);
    learner.load(weights);
    keepOnlyLearner();
  }

  @Override
  public Map<String, float[]> weights() {
    Map<String, float[]> weights = new TreeMap<>(learner.weights());
    tensors.forEach((name, values) -> weights.computeIfAbsent(name, unused -> values.clone()));
    return weights;
  }

  @Override
  public void weighClasses(float[] weights) {
    classWeights = weights.clone();
    learner.weighClasses(weights);
  }

  @Override
  public Pass learn(Batch batch, Noise noise) {
    Lowered.Modes modes = graphs.modes(batch.size());
    Model next = upToDate(modes.training());
    if (!next.equals(learner)) {
      tensors.putAll(learner.weights());
      next.remember(learner.memory());
      Optional.ofNullable(classWeights).ifPresent(next::weighClasses);
      learner = next;
    }
    keepOnlyLearner();
    modes
        .counters()
        .forEach(
            (name, amount) ->
                tensors.computeIfPresent(name, (unused, counts) -> plus(counts, amount)));
    return learner.learn(batch, noise);
  }

  @Override
  public Map<String, float[]> gradients() {
    return learner.gradients();
  }

  @Override
  public void update(double rate) {
    learner.update(rate);
    keepOnlyLearner();
  }

  @Override
  public Memory memory() {
    return learner.memory();
  }

  @Override
  public void remember(Memory memory) {
    learner.remember(memory);
  }

  @Override
  public float[] logits(List<float[]> signals) {
    return upToDate(graphs.modes(signals.size()).evaluation()).logits(signals);
  }

  @Override
  public Map<Node, Long> profile() {
    return learner.profile();
  }

  @Override
  public void close() {
    models.values().forEach(Model::close);
  }

  private Model upToDate(Graph graph) {
    Model model = models.computeIfAbsent(graph, compiler);
    if (current.add(model)) {
      model.load(weights());
    }
    return model;
  }

  private void keepOnlyLearner() {
    current.clear();
    current.add(learner);
  }

  private static float[] plus(float[] counts, int amount) {
    float[] sums = counts.clone();
    for (int i = 0; i < sums.length; i++) {
      sums[i] += amount;
    }
    return sums;
  }
}
