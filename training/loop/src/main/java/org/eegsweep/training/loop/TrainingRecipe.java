package org.eegsweep.training.loop;

import java.util.Optional;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Range;
import org.eegsweep.training.Optimizer;
import org.eegsweep.zoo.graph.Signature;

/**
 * How a network is trained: the {@code training:} section of a spec.
 *
 * @param monitor the validation score that {@code select}, {@code patience} and the plateau
 *     schedule follow
 * @param patience stops training early after this many epochs without a better validation score
 * @param weightsSeed seeds the initial weights in place of the cell's seed, so that repetitions
 *     start from the same weights. Folds always do.
 */
public record TrainingRecipe(
    @Default("100") @Range(min = 1, max = 1_000_000) int epochs,
    @Default("64") @Range(min = 1, max = 65_536) int batch,
    @Default("adam") Optimizer optimizer,
    @Default("constant") Schedule schedule,
    @Default("last") Select select,
    @Default("accuracy") Monitor monitor,
    @Range(min = 1) Optional<Integer> patience,
    Optional<Recombine> recombine,
    Optional<Crops> crops,
    Optional<Long> weightsSeed,
    @Default("none") ClassWeights classWeights) {
  /** The epoch whose weights are tested and kept. */
  public enum Select {
    LAST,
    /** The epoch with the best validation score; the first in a tie. */
    BEST
  }

  /**
   * The signature of the network's input, given that of the data: cropping shortens it.
   *
   * @throws BadInput if the recipe does not fit such data; the setting's path is relative to the
   *     recipe
   */
  public Signature signature(Signature data) {
    Signature input = crops.map(cropping -> cropping.signature(data)).orElse(data);
    recombine.ifPresent(mixing -> mixing.check(input));
    return input;
  }

  /** Rejects a recipe that monitors a validation score if the fold has no validation examples. */
  public void checkValidation(int examples) {
    String watcher =
        select == Select.BEST
            ? "select"
            : patience.isPresent()
                ? "patience"
                : schedule instanceof Schedule.Plateau ? "schedule" : "";
    if (examples == 0 && !watcher.isEmpty()) {
      throw new BadInput(
              "Cannot follow training.%s without validation data. Add a part to the split, such as validation: 0.2."
                  .formatted(watcher))
          .about(watcher);
    }
  }

  /** The number of steps per epoch, given the number of training examples. */
  public int steps(int examples) {
    return crops.flatMap(Crops::batches).orElse((examples + batch - 1) / batch);
  }

  /**
   * The number of examples that pass through the network in an epoch, given the number of training
   * examples.
   */
  public long examples(int training) {
    long drawn = crops.isPresent() ? (long) steps(training) * batch : training;
    return recombine.isPresent() ? 2 * drawn : drawn;
  }
}
