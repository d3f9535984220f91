package org.eegsweep.datasets.formats.arrays;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.recording.Axis;

/**
 * Tells what an array's axes are: by the counts of its labels and its channel names, or else by
 * their sizes.
 *
 * @param labels the number of labels, or 0
 * @param names the number of channel names, or 0
 */
record ArrayAxes(Variable data, int labels, long names, Habit habit) {
  /** Where those who write a format keep the trials, if nothing else tells. */
  enum Habit {
    TRIALS_FIRST,
    NONE
  }

  /** An axis that is longer than this, or so many times the other, is one of samples. */
  private static final int MOST_ELECTRODES = 256;

  private static final int SAMPLES_PER_ELECTRODE = 4;

  /**
   * Views the array with the axes that the spec gives, or else with those that it seems to have.
   */
  SignalArray signal(List<Axis> given, List<String> warnings) {
    List<Integer> shape = data.shape();
    if (shape.size() < 2) {
      throw data.unlike("trials × channels × samples");
    }
    List<Integer> axes = new ArrayList<>(IntStream.range(0, shape.size()).boxed().toList());
    // Networks take an axis of length 1, as an image's colours.
    if (shape.size() == 4) {
      IntStream.of(3, 1, 2, 0)
          .filter(axis -> shape.get(axis) == 1)
          .limit(1)
          .forEach(axis -> axes.remove((Integer) axis));
    }
    if (axes.size() > 3) {
      throw data.unlike("trials × channels × samples");
    }
    List<Integer> sizes = axes.stream().map(shape::get).toList();
    List<Axis> meanings = given.isEmpty() ? infer(sizes, warnings) : given;
    if (meanings.size() != sizes.size()) {
      throw data.unlike(text(meanings));
    }
    Axis[] all = new Axis[shape.size()];
    Arrays.setAll(
        all, axis -> axes.contains(axis) ? meanings.get(axes.indexOf(axis)) : Axis.CHANNELS);
    return data.signal(all);
  }

  private List<Axis> infer(List<Integer> sizes, List<String> warnings) {
    List<Axis> meanings = new ArrayList<>(List.of(Axis.CHANNELS, Axis.SAMPLES));
    if (sizes.size() == 2 && labels > 1) {
      throw data.unlike("trials × channels × samples");
    }
    int trials = sizes.size() == 2 ? -1 : trials(sizes);
    int[] rest =
        IntStream.range(0, sizes.size()).filter(axis -> axis != trials).map(sizes::get).toArray();
    boolean named = names == rest[0] || names == rest[1];
    boolean channelsLast = named ? names != rest[0] : rest[0] >= rest[1];
    if (channelsLast) {
      Collections.reverse(meanings);
    }
    if (trials >= 0) {
      meanings.add(trials, Axis.TRIALS);
    }
    if (channelsLast && !named) {
      if (rest[0] == rest[1]
          || (rest[0] <= MOST_ELECTRODES && rest[0] < SAMPLES_PER_ELECTRODE * rest[1])) {
        throw ambiguous(sizes, "channels");
      }
      warnings.add(
          "An array of %s is read as %s. If it is not, set axes."
              .formatted(size(sizes), text(meanings)));
    }
    return meanings;
  }

  private int trials(List<Integer> sizes) {
    List<Integer> fitting =
        IntStream.range(0, sizes.size()).filter(axis -> labels == sizes.get(axis)).boxed().toList();
    if (fitting.size() == 1) {
      return fitting.get(0);
    }
    if (habit == Habit.TRIALS_FIRST
        ? fitting.isEmpty() || fitting.contains(0)
        : fitting.isEmpty() && labels > 0) {
      // If the labels fit no axis, their own check says so.
      return 0;
    }
    throw ambiguous(sizes, "trials");
  }

  private BadInput ambiguous(List<Integer> sizes, String what) {
    return new BadInput(
            "Cannot tell which axis of %s in %s is the %s'. Set axes, such as [%s]."
                .formatted(
                    size(sizes),
                    data.file().name(),
                    what,
                    sizes.size() == 2 ? "channels, samples" : "trials, channels, samples"))
        .about("axes");
  }

  private static String size(List<Integer> sizes) {
    return sizes.stream().map(String::valueOf).collect(Collectors.joining(" × "));
  }

  private static String text(List<Axis> axes) {
    return axes.stream().map(Axis::text).collect(Collectors.joining(" × "));
  }
}
