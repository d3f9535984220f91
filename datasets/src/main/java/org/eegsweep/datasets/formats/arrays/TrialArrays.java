package org.eegsweep.datasets.formats.arrays;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.recording.ReadOptions;

/** Finds the arrays of a file of trials, by their commonly used names. */
record TrialArrays(Variable root, ReadOptions options) {
  static final List<String> SIGNALS =
      List.of("X", "data", "signals", "signal", "eeg", "epochs", "trials", "x_data", "arr_0");
  static final List<String> LABELS =
      List.of("y", "labels", "label", "targets", "target", "y_data", "arr_1");
  private static final List<String> RATE =
      List.of("sfreq", "fs", "rate", "srate", "sr", "sampling_rate", "sample_rate");
  private static final List<String> CHANNELS =
      List.of("ch_names", "channels", "channel_names", "electrodes", "chans");
  private static final List<String> START = List.of("tmin");
  private static final List<String> ARTIFACTS =
      List.of("artifacts", "artefacts", "rejected", "bad_trials");

  /** The arrays at a file's top, or else within its one struct that has a signal. */
  static TrialArrays in(Variable root, ReadOptions options) {
    TrialArrays top = new TrialArrays(root, options);
    if (top.hasSignal()) {
      return top;
    }
    List<TrialArrays> inner =
        root.names().stream()
            .map(name -> new TrialArrays(root.field(name), options))
            .filter(TrialArrays::hasSignal)
            .toList();
    return inner.size() == 1 ? inner.get(0) : top;
  }

  /** The names of all arrays but the signal. */
  static Stream<String> companions() {
    return Stream.concat(
            Stream.of(LABELS, RATE, CHANNELS, START, ARTIFACTS),
            Stream.of(RecordingId.Part.values()).map(TrialArrays::names))
        .flatMap(List::stream);
  }

  /** Whether an array is the same for all of a study's files. */
  static boolean isShared(String array) {
    return Stream.of(RATE, CHANNELS, START).anyMatch(names -> names.contains(array));
  }

  boolean hasSignal() {
    return find(SIGNALS).filter(Variable::numeric).isPresent();
  }

  SignalArray signal(ArrayAxes.Habit habit, List<String> warnings) {
    Variable data =
        find(SIGNALS)
            .orElseThrow(() -> root.unlike("an array of trials (" + Labels.list(SIGNALS) + ")"));
    // The labels are a list, or one-hot rows.
    int count =
        labelArray()
            .map(labels -> isMatrix(labels) ? labels.shape().get(0) : labels.texts().size())
            .orElse(0);
    return new ArrayAxes(data, count, find(CHANNELS).map(Variable::count).orElse(0L), habit)
        .signal(options.axes(), warnings);
  }

  /** The array that {@code markers} names, if the file has it. */
  Optional<String> namedLabels() {
    return root.names().stream().filter(options::takesMarkersFrom).findFirst();
  }

  /** Each trial's label; empty if the file has none. */
  List<String> labels(int trials) {
    Optional<Variable> found = labelArray();
    if (found.isEmpty()) {
      return List.of();
    }
    Variable labels = found.get();
    if (isMatrix(labels) && labels.shape().get(0) == trials) {
      return oneHot(labels, trials);
    }
    List<String> texts = each(labels, trials, "trials");
    if (texts.contains("NaN") || texts.contains("")) {
      throw labels.misfit("leaves a trial without a label");
    }
    return texts;
  }

  /** Which trials an array with a 0 or a 1 for each marks as bad. */
  IntPredicate artifacts(int trials) {
    double[] marks =
        find(ARTIFACTS)
            .filter(array -> array.numeric() && array.count() == trials)
            .map(Variable::numbers)
            .orElse(new double[trials]);
    return trial -> trial < marks.length && marks[trial] > 0;
  }

  private Optional<Variable> labelArray() {
    return namedLabels().map(root::field).or(() -> find(LABELS));
  }

  private static boolean isMatrix(Variable labels) {
    return labels.numeric()
        && labels.shape().size() == 2
        && labels.shape().stream().allMatch(length -> length > 1);
  }

  private static List<String> names(RecordingId.Part part) {
    return Stream.of("", "s", "_id", "_ids").map(ending -> part.text() + ending).toList();
  }

  Optional<Double> rate() {
    return find(RATE).map(Variable::rate);
  }

  double start(int samples, double rate) {
    return find(START).map(tmin -> tmin.trialStart(samples, rate)).orElse(0.0);
  }

  List<String> channels(int count) {
    return find(CHANNELS)
        .map(names -> each(names, count, "channels"))
        .orElseGet(() -> IntStream.rangeClosed(1, count).mapToObj(c -> "E" + c).toList());
  }

  /** Each trial's subject, session or run; empty if the file has no such array. */
  List<String> parts(RecordingId.Part part, int trials) {
    return find(names(part))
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

  private Optional<Variable> find(List<String> names) {
    return names.stream()
        .flatMap(wanted -> root.names().stream().filter(wanted::equalsIgnoreCase))
        .findFirst()
        .map(root::field);
  }
}
