package org.eegsweep.training;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.eegsweep.core.Draws;
import org.eegsweep.training.engine.Batch;
import org.eegsweep.zoo.graph.Signature;

/** The batches of each epoch. One that holds made examples is valid until the next is asked for. */
final class Feed {
  private final Recipe recipe;
  private final Examples train;
  private final Signature input;
  private final long seed;
  private final Optional<Crops.Drawer> drawer;
  private final Map<Integer, float[]> spares = new HashMap<>();

  Feed(Recipe recipe, Examples train, Signature input, long seed) {
    this.recipe = recipe;
    this.train = train;
    this.input = input;
    this.seed = seed;
    this.drawer =
        recipe.crops().map(crops -> crops.new Drawer(train, input.inputs().get(0).size(0)));
  }

  /** From a step to its batch. The last batch of whole trials may be short. */
  IntFunction<Batch> epoch(int epoch) {
    int[] order = Draws.of(seed, "order", epoch).permutation(train.size());
    int size = recipe.batch();
    return step -> {
      Batch batch;
      if (drawer.isPresent()) {
        Examples crops = drawer.get().draw(size, Draws.of(seed, "crops", epoch, step), this::spare);
        batch = Batch.fresh(crops.signals(), crops.labels());
      } else {
        batch = train.batch(order, step * size, Math.min(order.length, (step + 1) * size));
      }
      return recipe.recombine().isEmpty()
          ? batch
          : recipe
              .recombine()
              .get()
              .doubled(
                  batch,
                  input.inputs().get(0),
                  Draws.of(seed, "recombine", epoch, step),
                  i -> spare(size + i));
    };
  }

  private float[] spare(int slot) {
    return spares.computeIfAbsent(slot, unused -> new float[input.size()]);
  }
}
