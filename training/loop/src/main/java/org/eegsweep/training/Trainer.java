package org.eegsweep.training;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.IntFunction;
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
 * @param graph the network as written, for {@link Recipe#signature}; the loop trains its rewrite
 */
public record Trainer(Engine engine, Graph graph, Recipe recipe, long seed) {
  /**
   * Trains, then tests once. An interrupt of the thread stops it within a step.
   *
   * @param listener hears of each epoch as it ends
   * @throws Diverged if a loss is not finite
   */
  public Outcome train(Parts parts, Consumer<Epoch> listener) {
    recipe.checkValidation(parts.validation().size());
    int electrodes = graph.signature().inputs().get(0).size(0);
    Examples validation =
        recipe
            .crops()
            .map(c -> c.validating(parts.validation(), electrodes))
            .orElse(parts.validation());
    Examples test = recipe.crops().map(c -> c.tiles(parts.test(), electrodes)).orElse(parts.test());
    Feed feed = new Feed(recipe, parts.train(), graph.signature(), seed);
    Map<String, String> scalars = Scalars.of(graph);

    try (Model model = engine.compile(graph.rewritten(), recipe.optimizer())) {
      model.load(graph.initial(recipe.weightsSeed().orElse(seed)));
      History history = new History();
      List<Epoch> curves = new ArrayList<>();
      Map<String, float[]> best = Map.of();
      while (history.epochs() < recipe.epochs()
          && history.waiting() < recipe.patience().orElse(Integer.MAX_VALUE)) {
        int epoch = history.epochs() + 1;
        double rate = recipe.schedule().rate(recipe.optimizer().lr(), recipe.epochs(), history);
        Map<String, Double> metrics =
            epoch(model, feed.epoch(epoch), recipe.steps(parts.train().size()), epoch, rate);
        history.add(validation.size() == 0 ? epoch : validate(model, validation, epoch, metrics));
        if (recipe.select() == Recipe.Select.BEST && history.waiting() == 0) {
          best = model.weights();
        }
        Scalars.log(scalars, model, metrics);
        curves.add(new Epoch(epoch, metrics));
        listener.accept(curves.get(epoch - 1));
      }
      int tested = history.epochs();
      if (recipe.select() == Recipe.Select.BEST) {
        tested -= history.waiting();
        model.load(best);
      }
      return new Outcome(
          curves, tested, score(model, test, "the test loss", tested), tensors(model.weights()));
    }
  }

  private Map<String, Double> epoch(
      Model model, IntFunction<Batch> batches, int steps, int epoch, double rate) {
    int classes = graph.signature().classes();
    double loss = 0;
    double penalty = 0;
    double correct = 0;
    long seen = 0;
    for (int step = 0; step < steps; step++) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("Training was interrupted in epoch " + epoch);
      }
      Batch batch = batches.apply(step);
      Model.Pass pass = model.learn(batch, Noise.of(seed, ((long) epoch << 32) + step));
      if (!Double.isFinite(pass.loss())) {
        throw new Diverged("the loss", epoch);
      }
      model.update(rate);
      seen += batch.size();
      loss += pass.loss() * batch.size();
      penalty += pass.penalty() * batch.size();
      for (int i = 0; i < batch.size(); i++) {
        correct += Score.largest(pass.logits(), i * classes, classes) == batch.labels()[i] ? 1 : 0;
      }
    }
    Map<String, Double> metrics = new LinkedHashMap<>();
    metrics.put("train_loss", loss / seen);
    metrics.put("train_accuracy", correct / seen);
    metrics.put("lr", rate);
    if (graph.penalty().isPresent()) {
      metrics.put("penalty", penalty / seen);
    }
    return metrics;
  }

  /** Adds the validation metrics, and gives the one that is watched. */
  private double validate(
      Model model, Examples validation, int epoch, Map<String, Double> metrics) {
    Score score = score(model, validation, "the validation loss", epoch);
    metrics.put("validation_loss", score.loss());
    metrics.put("validation_accuracy", score.confusion().accuracy());
    return recipe.monitor().of(score);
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
