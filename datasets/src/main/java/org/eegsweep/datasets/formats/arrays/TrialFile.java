package org.eegsweep.datasets.formats.arrays;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.EpochedTimeline;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.ReadLimits;
import org.eegsweep.datasets.recording.ReadOptions;
import org.eegsweep.datasets.recording.Recording;

/**
 * Arrays of trials in an .npz, a MAT file or .npy files. One file may hold many subjects and runs.
 */
public final class TrialFile {
  private static final int HEAD_BYTES = 1024;

  private final DataFile file;
  private final ReadOptions options;
  private final ArrayFile archive;
  private final boolean single;
  private final Map<String, DataFile> companions;

  TrialFile(DataFile file, ReadOptions options) {
    this.file = file;
    this.options = options;
    archive = new ArrayFile(file);
    single = Npy.recognises(file.head(HEAD_BYTES));
    companions = single ? NpyFiles.companions(file) : Map.of();
  }

  /** Empty if the file is of another format. */
  public static Optional<TrialFile> of(DataFile file, ReadOptions options) {
    byte[] head = file.head(HEAD_BYTES);
    boolean arrays =
        new Npz().recognises(head)
            || Npy.recognises(head)
            || (ArrayFile.isMat(head) && Matlab.holdsTrials(file));
    return arrays ? Optional.of(new TrialFile(file, options)) : Optional.empty();
  }

  /** Whether the file has an array with a signal's name. */
  public boolean hasSignal() {
    return with(TrialArrays::hasSignal);
  }

  /**
   * The distinct recording ids of the file's trials. Its subject, session and run arrays override
   * the id from its path, except for a part that is in {@code named} and constant throughout the
   * file.
   */
  public List<RecordingId> places(RecordingId path, Set<RecordingId.Part> named) {
    return with(
        arrays -> {
          int trials = signal(arrays, new ArrayList<>()).trials();
          List<List<String>> parts = new ArrayList<>();
          for (RecordingId.Part part : RecordingId.Part.values()) {
            List<String> own = arrays.parts(part, trials);
            boolean counts = varies(own) || !(own.isEmpty() || named.contains(part));
            parts.add(counts ? own : Collections.nCopies(trials, part.of(path)));
          }
          return IntStream.range(0, trials)
              .mapToObj(
                  t ->
                      new RecordingId(
                          parts.get(0).get(t), parts.get(1).get(t), parts.get(2).get(t)))
              .distinct()
              .toList();
        });
  }

  /** Opens the trials of one of the file's {@link #places}, or else all. */
  public Recording open(Optional<RecordingId> place) {
    return with(
        arrays -> {
          List<String> warnings = new ArrayList<>();
          SignalArray signal = signal(arrays, warnings);
          List<String> labels = arrays.labels(signal.trials());
          if (labels.isEmpty()) {
            warnings.add(
                "%s has no array of labels (%s)."
                    .formatted(file.name(), Labels.list(TrialArrays.LABELS)));
          }
          double rate =
              arrays
                  .rate()
                  .or(options::rate)
                  .orElseThrow(
                      () ->
                          new BadInput(
                                  "Cannot tell the rate of %s: it holds %s. Set rate, or save an array sfreq."
                                      .formatted(file.name(), Labels.list(arrays.root().names())))
                              .about("rate"));
          if (options.rate().filter(given -> given != rate).isPresent()) {
            warnings.add(
                "%s gives its own rate, %s Hz, so rate is not used.".formatted(file.name(), rate));
          }
          int[] chosen = chosen(arrays, signal.trials(), place);
          IntPredicate bad = arrays.artifacts(signal.trials());
          EpochedTimeline trials = new EpochedTimeline(rate, arrays.start(signal.samples(), rate));
          for (int trial : chosen) {
            trials.trial(signal.samples());
            if (!labels.isEmpty()) {
              trials.cue(labels.get(trial));
            }
            if (bad.test(trial)) {
              trials.reject();
            }
          }
          Header header =
              trials.header(
                  file,
                  arrays.channels(signal.channels()).stream()
                      .map(name -> new Header.Channel(name, "", rate))
                      .toList(),
                  warnings);
          return archive
              .recording(
                  header,
                  Stream.concat(Stream.of(file), companions.values().stream())
                      .map(DataFile::name)
                      .toList(),
                  wanted -> signal.read(wanted, chosen))
              .withFields(
                  arrays
                      .namedLabels()
                      .map(
                          name ->
                              Map.<String, Supplier<List<Header.Event>>>of(name, header::events))
                      .orElse(Map.of()));
        });
  }

  private <T> T with(Function<TrialArrays, T> work) {
    return archive.with(
        root ->
            work.apply(
                TrialArrays.in(single ? NpyFiles.joined(file, root, companions) : root, options)));
  }

  private SignalArray signal(TrialArrays arrays, List<String> warnings) {
    // NumPy's users put the trials first, and MATLAB's have no such habit.
    SignalArray signal =
        arrays.signal(
            ArrayFile.isMat(file.head(HEAD_BYTES))
                ? ArrayAxes.Habit.NONE
                : ArrayAxes.Habit.TRIALS_FIRST,
            warnings);
    ReadLimits.check(file, signal.trials(), ReadLimits.EVENTS, "trials");
    return signal;
  }

  private static int[] chosen(TrialArrays arrays, int trials, Optional<RecordingId> place) {
    IntStream chosen = IntStream.range(0, trials);
    for (RecordingId.Part part : RecordingId.Part.values()) {
      List<String> own = place.isPresent() ? arrays.parts(part, trials) : List.of();
      if (varies(own)) {
        chosen = chosen.filter(t -> own.get(t).equals(part.of(place.orElseThrow())));
      }
    }
    return chosen.toArray();
  }

  private static boolean varies(List<String> labels) {
    return labels.stream().anyMatch(label -> !label.equals(labels.get(0)));
  }
}
