package org.eegsweep.training.loop;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.eegsweep.core.Draws;
import org.eegsweep.training.engine.Batch;
import org.eegsweep.training.engine.SignalList;
import org.eegsweep.zoo.graph.Signature;

/**
 * Produces the batches of each epoch. A batch of cropped or recombined examples reuses buffers, and
 * so is valid only until the next batch is requested.
 */
final class BatchSampler {
  private final TrainingRecipe recipe;
  private final Examples train;
  private final Signature input;
  private final long seed;
  private final Optional<Crops.Drawer> drawer;
  private final Map<Integer, float[]> spares = new HashMap<>();

  BatchSampler(TrainingRecipe recipe, Examples train, Signature input, long seed) {
    this.recipe = recipe;
    this.train = train;
    this.input = input;
    this.seed = seed;
    this.drawer =
        recipe.crops().map(crops -> crops.new Drawer(train, input.inputs().get(0).size(0)));
  }

  /** Returns a function from a step to its batch. The last batch of whole trials may be smaller. */
  IntFunction<Batch> epoch(int epoch) {
    int[] order = Draws.of(seed, "order", epoch).permutation(train.size());
    int size = recipe.batch();
    return step -> {
      Batch batch;
      if (drawer.isPresent()) {
        Examples crops = drawer.get().draw(size, Draws.of(seed, "crops", epoch, step));
        batch = gathered(Batch.fresh(crops.signals(), crops.labels()));
      } else {
        batch = train.batch(order, step * size, Math.min(order.length, (step + 1) * size));
      }
      return recipe.recombine().isEmpty()
          ? batch
          : recipe
              .recombine()
              .get()
              .doubled(
                  drawer.isPresent() ? batch : gathered(batch),
                  input.inputs().get(0),
                  Draws.of(seed, "recombine", epoch, step),
                  i -> spare(size + i));
    };
  }

  /**
   * Copies a batch into the first spare buffers, for examples that are costly to read and are read
   * often.
   */
  private Batch gathered(Batch batch) {
    SignalList signals = SignalList.of(batch.signals());
    List<float[]> copies = new ArrayList<>();
    for (int i = 0; i < batch.size(); i++) {
      float[] copy = spare(i);
      signals.read(i, 0, copy, 0, copy.length);
      copies.add(copy);
    }
    return new Batch(copies, batch.labels(), batch.ids());
  }

  private float[] spare(int slot) {
    return spares.computeIfAbsent(slot, unused -> new float[input.size()]);
  }
}
