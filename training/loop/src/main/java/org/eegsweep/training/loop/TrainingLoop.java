package org.eegsweep.training.loop;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.eegsweep.core.Safetensors;
import org.eegsweep.training.engine.Batch;
import org.eegsweep.training.engine.Model;
import org.eegsweep.training.engine.Noise;

/** The training loop that all engines share, run one epoch at a time. */
public final class TrainingLoop implements AutoCloseable {
  private final Trainable network;
  private final TrainingRecipe recipe;
  private final long seed;
  private final FoldExamples parts;
  private final Model model;
  private final int electrodes;
  private final Examples validation;
  private final BatchSampler feed;
  private final Map<String, String> scalars;
  private final ValidationHistory history = new ValidationHistory();
  private final List<Epoch> curves = new ArrayList<>();
  private Map<String, float[]> best = Map.of();

  TrainingLoop(Trainer trainer, FoldExamples parts, Model model) {
    this.network = trainer.network();
    this.recipe = trainer.recipe();
    this.seed = trainer.seed();
    this.parts = parts;
    this.model = model;
    this.electrodes = network.signature().inputs().get(0).size(0);
    this.validation =
        recipe
            .crops()
            .map(c -> c.validating(parts.validation(), electrodes))
            .orElse(parts.validation());
    this.feed = new BatchSampler(recipe, parts.train(), network.signature(), seed);
    this.scalars = network.scalars();
    recipe.monitor().check(validation.labels());
    // Crops are drawn class by class, and so are balanced already.
    if (recipe.classWeights() != ClassWeights.NONE && recipe.crops().isEmpty()) {
      model.weighClasses(
          recipe.classWeights().of(parts.train().labels(), network.signature().classes()));
    }
  }

  /** Whether all of the recipe's epochs are done, or early stopping has run out of patience. */
  public boolean isDone() {
    return history.epochs() >= recipe.epochs()
        || history.waiting() >= recipe.patience().orElse(Integer.MAX_VALUE);
  }

  public int epochs() {
    return history.epochs();
  }

  /** The epochs so far, those before a checkpoint included. */
  public List<Epoch> curves() {
    return List.copyOf(curves);
  }

  /**
   * Trains the next epoch. An interrupt of the thread stops it within a step.
   *
   * @throws DivergedException if a loss is not finite
   */
  public Epoch epoch() {
    int number = history.epochs() + 1;
    double rate = recipe.schedule().rate(recipe.optimizer().lr(), recipe.epochs(), history);
    Map<String, Double> metrics = steps(number, rate);
    if (validation.size() > 0) {
      Evaluation score = score(validation, "the validation loss", number);
      metrics.put(Epoch.VALIDATION_LOSS, score.loss());
      metrics.put(Epoch.VALIDATION_ACCURACY, score.confusion().accuracy());
      metrics.computeIfAbsent(
          recipe.monitor().key(), unused -> score.metrics().get(recipe.monitor().metric()));
    }
    LearnedScalars.log(scalars, model, metrics);
    Epoch epoch = new Epoch(number, metrics);
    note(epoch);
    if (recipe.select() == TrainingRecipe.Select.BEST && history.waiting() == 0) {
      best = model.weights();
    }
    return epoch;
  }

  public Checkpoint checkpoint() {
    return new Checkpoint(curves(), model.weights(), best, model.memory());
  }

  /** The epoch whose weights would be tested if training ended here. */
  public Epoch selected() {
    return curves.get(
        history.epochs()
            - 1
            - (recipe.select() == TrainingRecipe.Select.BEST ? history.waiting() : 0));
  }

  /**
   * The evaluation on the validation set.
   *
   * @param trials for each scored example or crop, the index of the example that it came from
   */
  public record Validated(Evaluation score, List<Integer> trials) {}

  /** Scores the selected weights on the validation set, which ends the training. */
  public Validated validate() {
    if (recipe.select() == TrainingRecipe.Select.BEST) {
      model.load(best);
    }
    return new Validated(
        score(validation, "the validation loss", selected().number()),
        validation.signals() instanceof CropList crops
            ? crops.trials()
            : IntStream.range(0, validation.size()).boxed().toList());
  }

  /** Scores the selected weights on the test set, which ends the training. */
  public TrainingOutcome test() {
    int tested = selected().number();
    if (recipe.select() == TrainingRecipe.Select.BEST) {
      model.load(best);
    }
    Examples test = recipe.crops().map(c -> c.tiles(parts.test(), electrodes)).orElse(parts.test());
    return new TrainingOutcome(curves(), tested, score(test, "the test loss", tested), tensors());
  }

  @Override
  public void close() {
    model.close();
  }

  void resume(Checkpoint checkpoint) {
    model.load(checkpoint.weights());
    model.remember(checkpoint.memory());
    best = checkpoint.best();
    checkpoint.curves().forEach(this::note);
  }

  private void note(Epoch epoch) {
    curves.add(epoch);
    Monitor monitor = recipe.monitor();
    history.add(
        validation.size() == 0
            ? epoch.number()
            : monitor.direction() * epoch.metric(monitor.key()));
  }

  private Map<String, Double> steps(int epoch, double rate) {
    IntFunction<Batch> batches = feed.epoch(epoch);
    int steps = recipe.steps(parts.train().size());
    int classes = network.signature().classes();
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
        throw new DivergedException("the loss", epoch);
      }
      model.update(rate);
      seen += batch.size();
      loss += pass.loss() * batch.size();
      penalty += pass.penalty() * batch.size();
      for (int i = 0; i < batch.size(); i++) {
        correct +=
            Evaluation.largest(pass.logits(), i * classes, classes) == batch.labels()[i] ? 1 : 0;
      }
    }
    Map<String, Double> metrics = new LinkedHashMap<>();
    metrics.put("train_loss", loss / seen);
    metrics.put("train_accuracy", correct / seen);
    metrics.put("lr", rate);
    if (network.hasPenalty()) {
      metrics.put("penalty", penalty / seen);
    }
    return metrics;
  }

  private Evaluation score(Examples examples, String what, int epoch) {
    Evaluation score =
        Evaluation.of(model, examples, network.signature().classes(), recipe.batch());
    if (!Double.isFinite(score.loss())) {
      throw new DivergedException(what, epoch);
    }
    return score;
  }

  private Map<String, Safetensors.Tensor> tensors() {
    Map<String, float[]> values = model.weights();
    Map<String, Safetensors.Tensor> tensors = new TreeMap<>();
    network
        .shapes()
        .forEach(
            (name, shape) ->
                tensors.put(
                    name, new Safetensors.Tensor(shape, Objects.requireNonNull(values.get(name)))));
    return tensors;
  }
}
