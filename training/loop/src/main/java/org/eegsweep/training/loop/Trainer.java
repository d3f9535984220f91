package org.eegsweep.training.loop;

import java.util.Optional;
import java.util.function.Consumer;
import org.eegsweep.training.engine.Engine;
import org.eegsweep.training.engine.Model;
import org.eegsweep.zoo.graph.Graph;

/**
 * The inputs that determine a training run. Every random draw follows from the seed, the draw's
 * purpose and the epoch or step, so a cell's result is bit-identical wherever and whenever it runs
 * on one engine and kind of machine.
 *
 * @param network built for {@link TrainingRecipe#signature}
 */
public record Trainer(Engine engine, Trainable network, TrainingRecipe recipe, long seed) {
  /** {@code graph} is without rewrites. */
  public Trainer(Engine engine, Graph graph, TrainingRecipe recipe, long seed) {
    this(engine, Trainable.of(graph), recipe, seed);
  }

  /** Starts a run whose epochs the caller drives, resuming from the checkpoint if there is one. */
  public TrainingLoop start(FoldExamples parts, Optional<Checkpoint> from) {
    recipe.checkValidation(parts.validation().size());
    Model model = network.compile(engine, recipe.optimizer());
    try {
      TrainingLoop training = new TrainingLoop(this, parts, model);
      from.ifPresentOrElse(
          training::resume, () -> model.load(network.initial(recipe.weightsSeed().orElse(seed))));
      return training;
    } catch (RuntimeException | OutOfMemoryError e) {
      model.close();
      throw e;
    }
  }

  /**
   * Trains, then tests once.
   *
   * @param listener is called at the end of each epoch
   * @throws DivergedException if a loss is not finite
   */
  public TrainingOutcome train(FoldExamples parts, Consumer<Epoch> listener) {
    try (TrainingLoop training = start(parts, Optional.empty())) {
      while (!training.isDone()) {
        listener.accept(training.epoch());
      }
      return training.test();
    }
  }
}
