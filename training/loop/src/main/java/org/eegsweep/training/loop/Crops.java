package org.eegsweep.training.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Draws;
import org.eegsweep.core.settings.Range;
import org.eegsweep.training.engine.SignalList;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.graph.Signature;

/**
 * Settings for training on random crops of longer trials: the class is drawn uniformly, then a
 * trial of that class, then the start. Trials may differ in length. A test trial is cut into
 * non-overlapping crops.
 *
 * @param batches the number of batches per epoch; by default, as many as the whole trials would
 *     make
 * @param validation the number of validation crops, which are drawn once and are the same in every
 *     cell of a fold; by default, validation trials are cut as test trials are
 */
public record Crops(
    @Range(min = 1) int samples,
    @Range(min = 1, max = 1_000_000) Optional<Integer> batches,
    @Range(min = 1, max = 100_000) Optional<Integer> validation) {
  /** Draws random crops from the given trials. */
  final class Drawer {
    private final Examples trials;
    private final int electrodes;
    private final List<int[]> byClass;

    Drawer(Examples trials, int electrodes) {
      this.trials = trials;
      this.electrodes = electrodes;
      int[] labels = trials.labels();
      this.byClass =
          IntStream.of(labels)
              .distinct()
              .sorted()
              .mapToObj(
                  label ->
                      IntStream.range(0, labels.length).filter(i -> labels[i] == label).toArray())
              .toList();
    }

    Examples draw(int count, Draws draws) {
      SignalList signals = SignalList.of(trials.signals());
      List<CropList.Crop> crops = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        int[] members = byClass.get(draws.below(byClass.size()));
        int trial = members[draws.below(members.length)];
        int length = signals.length(trial) / electrodes;
        require(length);
        crops.add(new CropList.Crop(trial, draws.below(length - samples + 1)));
      }
      return CropList.of(trials, electrodes, samples, crops);
    }
  }

  Signature signature(Signature data) {
    Shape window = window(data, "crops");
    require(window.size(1));
    return Signature.of(window.size(0), samples, data.classes());
  }

  /** The number of non-overlapping crops in a trial of {@code length} samples. */
  public int count(int length) {
    require(length);
    return length / samples;
  }

  /** All non-overlapping crops, trial by trial, in order. */
  public Examples tiles(Examples trials, int electrodes) {
    SignalList signals = SignalList.of(trials.signals());
    List<CropList.Crop> crops = new ArrayList<>();
    for (int trial = 0; trial < trials.size(); trial++) {
      int count = count(signals.length(trial) / electrodes);
      for (int tile = 0; tile < count; tile++) {
        crops.add(new CropList.Crop(trial, tile * samples));
      }
    }
    return CropList.of(trials, electrodes, samples, crops);
  }

  Examples validating(Examples trials, int electrodes) {
    return validation.isEmpty() || trials.size() == 0
        ? tiles(trials, electrodes)
        : new Drawer(trials, electrodes).draw(validation.get(), Draws.of(0, "validation crops"));
  }

  /**
   * Returns the shape of the data's single input, electrodes × samples. Rejects any other data as
   * unfit for {@code setting}.
   */
  static Shape window(Signature data, String setting) {
    if (data.inputs().size() != 1 || data.inputs().get(0).rank() != 2) {
      throw new BadInput(
              "Cannot use %s on inputs of shapes %s. It needs raw windows."
                  .formatted(setting, data.inputs()))
          .about(setting);
    }
    return data.inputs().get(0);
  }

  private void require(int length) {
    if (samples > length) {
      throw new BadInput(
              "Cannot crop %s samples from trials of %s. Use %s or less."
                  .formatted(samples, length, length))
          .about("crops.samples");
    }
  }
}
