package org.eegsweep.training;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.eegsweep.core.Draws;
import org.eegsweep.core.Safetensors;
import org.eegsweep.training.engine.Batch;
import org.eegsweep.training.engine.Engine;
import org.eegsweep.training.engine.Model;
import org.eegsweep.training.engine.Noise;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Weight;

/**
 * The one training loop. Every draw follows from the seed, its purpose and the epoch or step, so a
 * cell gives the same bits wherever and whenever it runs on one engine and kind of machine.
 *
 * @param graph the network as written; the loop trains its rewrite
 */
public record Trainer(Engine engine, Graph graph, Recipe recipe, long seed) {
  /**
   * Trains, then tests once. An interrupt of the thread stops it within a step.
   *
   * @param listener hears of each epoch as it ends
   * @throws Diverged if a loss is not finite
   */
  public Outcome train(Parts parts, Consumer<Epoch> listener) {
    try (Model model = engine.compile(graph.rewritten(), recipe.optimizer())) {
      model.load(graph.initial(seed));
      List<Epoch> curves = new ArrayList<>();
      for (int epoch = 1; epoch <= recipe.epochs(); epoch++) {
        Map<String, Double> metrics = epoch(model, parts.train(), epoch, recipe.optimizer().lr());
        if (parts.validation().size() > 0) {
          Score score = score(model, parts.validation(), "the validation loss", epoch);
          metrics.put("validation_loss", score.loss());
          metrics.put("validation_accuracy", score.confusion().accuracy());
        }
        curves.add(new Epoch(epoch, metrics));
        listener.accept(curves.get(epoch - 1));
      }
      Score test = score(model, parts.test(), "the test loss", recipe.epochs());
      return new Outcome(curves, recipe.epochs(), test, tensors(model.weights()));
    }
  }

  private Map<String, Double> epoch(Model model, Examples train, int epoch, double rate) {
    int[] order = Draws.of(seed, "order", epoch).permutation(train.size());
    int classes = graph.signature().classes();
    double loss = 0;
    int correct = 0;
    for (int from = 0, step = 0; from < order.length; from += recipe.batch(), step++) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("Training was interrupted in epoch " + epoch);
      }
      Batch batch = train.batch(order, from, Math.min(order.length, from + recipe.batch()));
      Model.Pass pass = model.learn(batch, Noise.of(seed, ((long) epoch << 32) + step));
      if (!Double.isFinite(pass.loss())) {
        throw new Diverged("the loss", epoch);
      }
      model.update(rate);
      loss += pass.loss() * batch.size();
      for (int i = 0; i < batch.size(); i++) {
        correct += Score.largest(pass.logits(), i * classes, classes) == batch.labels()[i] ? 1 : 0;
      }
    }
    Map<String, Double> metrics = new LinkedHashMap<>();
    metrics.put("train_loss", loss / order.length);
    metrics.put("train_accuracy", (double) correct / order.length);
    metrics.put("lr", rate);
    return metrics;
  }

  private Score score(Model model, Examples examples, String what, int epoch) {
    Score score = Score.of(model, examples, graph.signature().classes(), recipe.batch());
    if (!Double.isFinite(score.loss())) {
      throw new Diverged(what, epoch);
    }
    return score;
  }

  private Map<String, Safetensors.Tensor> tensors(Map<String, float[]> values) {
    Map<String, Safetensors.Tensor> tensors = new TreeMap<>();
    for (Weight weight : graph.weights()) {
      tensors.put(
          weight.name(),
          new Safetensors.Tensor(
              weight.shape().sizes(), Objects.requireNonNull(values.get(weight.name()))));
    }
    return tensors;
  }
}
