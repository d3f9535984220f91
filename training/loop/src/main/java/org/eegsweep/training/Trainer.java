package org.eegsweep.training;

import java.util.Optional;
import java.util.function.Consumer;
import org.eegsweep.training.engine.Engine;
import org.eegsweep.training.engine.Model;
import org.eegsweep.zoo.graph.Graph;

/**
 * What decides a training run. Every draw follows from the seed, its purpose and the epoch or step,
 * so a cell gives the same bits wherever and whenever it runs on one engine and kind of machine.
 *
 * @param graph the network as written, for {@link Recipe#signature}; the loop trains its rewrite
 */
public record Trainer(Engine engine, Graph graph, Recipe recipe, long seed) {

  /** A run that its caller takes through the epochs, from the checkpoint if there is one. */
  public Training start(Parts parts, Optional<Checkpoint> from) {
    recipe.checkValidation(parts.validation().size());
    Model model = engine.compile(graph.rewritten(), recipe.optimizer());
    try {
      Training training = new Training(this, parts, model);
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
   * @throws Diverged if a loss is not finite
   */
  public Outcome train(Parts parts, Consumer<Epoch> listener) {
    try (Training training = start(parts, Optional.empty())) {
      while (!training.isDone()) {
        listener.accept(training.epoch());
      }
      return training.test();
    }
  }
}
