package org.eegsweep.datasets.formats.arrays;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.formats.arrays.SignalArray.Axis;

/** Finds the arrays of an .npz file of trials, by their commonly used names. */
record NpzArrays(Variable root) {
  private static final List<String> SIGNALS =
      List.of("X", "data", "signals", "signal", "eeg", "epochs", "trials", "x_data", "arr_0");
  private static final List<String> LABELS =
      List.of("y", "labels", "label", "targets", "target", "y_data", "arr_1");
  private static final List<String> RATE =
      List.of("sfreq", "fs", "rate", "srate", "sr", "sampling_rate", "sample_rate");
  private static final List<String> CHANNELS =
      List.of("ch_names", "channels", "channel_names", "electrodes", "chans");

  /**
   * The signal as trials × channels × samples. Channels are taken to be the last axis if the number
   * of channel names matches only that axis.
   */
  SignalArray signal() {
    Variable data = require(SIGNALS, "trials");
    List<Integer> shape = data.shape();
    if (shape.size() == 4 && shape.get(1) == 1 && shape.get(3) > 1) {
      return data.signal(Axis.TRIALS, Axis.CHANNELS, Axis.CHANNELS, Axis.SAMPLES);
    } else if (shape.size() < 3) {
      throw data.unlike("trials × channels × samples");
    }
    long named = find(CHANNELS).map(Variable::count).orElse(0L);
    return named != shape.get(1) && named == shape.get(2)
        ? data.signal(Axis.TRIALS, Axis.SAMPLES, Axis.CHANNELS)
        : data.signal(Axis.TRIALS, Axis.CHANNELS, Axis.SAMPLES);
  }

  List<String> labels(int trials) {
    Variable labels = require(LABELS, "labels");
    if (labels.numeric()
        && labels.count() > trials
        && labels.shape().size() == 2
        && labels.shape().get(0) == trials) {
      return oneHot(labels, trials);
    }
    List<String> texts = each(labels, trials, "trials");
    if (texts.contains("NaN") || texts.contains("")) {
      throw labels.misfit("leaves a trial without a label");
    }
    return texts;
  }

  Optional<Double> rate() {
    return find(RATE).map(Variable::rate);
  }

  double start(int samples, double rate) {
    return find(List.of("tmin"))
        .map(tmin -> EpochedTimeline.start(tmin, samples, rate))
        .orElse(0.0);
  }

  List<String> channels(int count) {
    return find(CHANNELS)
        .map(names -> each(names, count, "channels"))
        .orElseGet(() -> IntStream.rangeClosed(1, count).mapToObj(c -> "E" + c).toList());
  }

  /** Each trial's subject, session or run; empty if the file has no such array. */
  List<String> parts(RecordingId.Part part, int trials) {
    String name = part.text();
    return find(List.of(name, name + "s", name + "_id", name + "_ids"))
        .map(
            v -> v.count() == 1 ? Collections.nCopies(trials, v.text()) : each(v, trials, "trials"))
        .map(labels -> labels.stream().map(Labels::of).toList())
        .orElse(List.of());
  }

  private static List<String> oneHot(Variable labels, int trials) {
    double[] values = labels.numbers();
    int classes = values.length / trials;
    List<String> texts = new ArrayList<>();
    for (int first = 0; first < values.length; first += classes) {
      int[] set = IntStream.range(first, first + classes).filter(i -> values[i] != 0).toArray();
      if (set.length != 1 || values[set[0]] != 1) {
        throw labels.unlike("one label or a one-hot row for each trial");
      }
      texts.add(Integer.toString(set[0] - first));
    }
    return texts;
  }

  private static List<String> each(Variable variable, int count, String what) {
    List<String> texts = variable.texts();
    if (texts.size() != count) {
      throw variable.misfit("has %s entries for %s %s".formatted(texts.size(), count, what));
    }
    return texts;
  }

  private Variable require(List<String> names, String what) {
    return find(names)
        .orElseThrow(() -> root.unlike("an array of " + what + " (" + Labels.list(names) + ")"));
  }

  private Optional<Variable> find(List<String> names) {
    return names.stream()
        .flatMap(wanted -> root.names().stream().filter(wanted::equalsIgnoreCase))
        .findFirst()
        .map(root::field);
  }
}
