package org.eegsweep.training.loop;

import java.util.Optional;
import java.util.function.Consumer;
import org.eegsweep.training.engine.Engine;
import org.eegsweep.training.engine.Model;
import org.eegsweep.zoo.graph.Graph;

/**
 * What decides a training run. Every draw follows from the seed, its purpose and the epoch or step,
 * so a cell gives the same bits wherever and whenever it runs on one engine and kind of machine.
 *
 * @param graph the network as written, for {@link TrainingRecipe#signature}; the loop trains its
 *     rewrite
 */
public record Trainer(Engine engine, Graph graph, TrainingRecipe recipe, long seed) {

  /** A run that its caller takes through the epochs, from the checkpoint if there is one. */
  public TrainingLoop start(FoldExamples parts, Optional<Checkpoint> from) {
    recipe.checkValidation(parts.validation().size());
    Model model = engine.compile(graph.rewritten(), recipe.optimizer());
    try {
      TrainingLoop training = new TrainingLoop(this, parts, model);
      from.ifPresentOrElse(
          training::resume, () -> model.load(graph.initial(recipe.weightsSeed().orElse(seed))));
      return training;
    } catch (RuntimeException | OutOfMemoryError e) {
      model.close();
      throw e;
    }
  }

  /**
   * Trains, then tests once.
   *
   * @param listener hears of each epoch as it ends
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
