package org.eegsweep.training.loop;

import java.util.Optional;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Range;
import org.eegsweep.training.Optimizer;
import org.eegsweep.zoo.graph.Signature;

/**
 * How a network is trained: what {@code training:} in a spec stands for.
 *
 * @param monitor what "better" means to {@code select}, {@code patience} and the plateau schedule
 * @param patience stops after so many epochs without a better validation score
 * @param weightsSeed draws the initial weights in place of the cell's seed, so that repetitions
 *     start alike. Folds always do.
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
    Optional<Long> weightsSeed) {
  /** The epoch whose weights are tested and kept. */
  public enum Select {
    LAST,
    /** By the validation score. Of equals, the first. */
    BEST
  }

  /** The validation score that is watched. */
  public enum Monitor {
    ACCURACY,
    LOSS;

    /** Larger is better. */
    public double of(Epoch epoch) {
      return this == ACCURACY
          ? epoch.metric(Epoch.VALIDATION_ACCURACY)
          : -epoch.metric(Epoch.VALIDATION_LOSS);
    }
  }

  /**
   * What the network reads, given the data.
   *
   * @throws BadInput if the recipe does not fit such data; the path starts within the recipe
   */
  public Signature signature(Signature data) {
    Signature input = crops.map(cropping -> cropping.signature(data)).orElse(data);
    recombine.ifPresent(mixing -> mixing.check(input));
    return input;
  }

  /** Refuses a recipe that watches validation data, for a fold that has this many such examples. */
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

  /** The steps of an epoch on so many training examples. */
  public int steps(int examples) {
    return crops.flatMap(Crops::batches).orElse((examples + batch - 1) / batch);
  }

  /** The examples that pass through the network in an epoch. */
  public long examples(int training) {
    long drawn = crops.isPresent() ? (long) steps(training) * batch : training;
    return recombine.isPresent() ? 2 * drawn : drawn;
  }
}
