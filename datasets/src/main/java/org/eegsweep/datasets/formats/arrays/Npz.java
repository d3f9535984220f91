package org.eegsweep.datasets.formats.arrays;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.recording.ChannelRoles;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.ReadLimits;
import org.eegsweep.datasets.recording.ReadOptions;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.recording.RecordingFormat;

/** Epoched trials, in NumPy's .npz. One file may hold many subjects and runs. */
public final class Npz implements RecordingFormat {
  @Override
  public String name() {
    return "NumPy .npz";
  }

  /** Requires the first entry to be a .npy file, since a spreadsheet is a zip archive too. */
  @Override
  public boolean recognises(byte[] head) {
    return ZipDirectory.recognises(head)
        && head.length > 30
        && ArrayFile.starts(head, 26 + (head[26] & 0xFF), ".npy");
  }

  @Override
  public Recording open(DataFile file, ReadOptions options) {
    return open(file, options, Optional.empty());
  }

  /** Opens the trials that belong to one of the file's {@link #places}. */
  public static Recording open(DataFile file, ReadOptions options, RecordingId place) {
    return open(file, options, Optional.of(place));
  }

  /**
   * The distinct recording ids of a file's trials. The file's subject, session and run arrays
   * override the id from its path, except for a part that is in {@code named} and constant
   * throughout the file.
   */
  public static List<RecordingId> places(
      DataFile file, RecordingId path, Set<RecordingId.Part> named) {
    return new ArrayFile(file)
        .with(
            root -> {
              NpzArrays arrays = new NpzArrays(root);
              int trials = trials(file, arrays.signal());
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

  private static Recording open(DataFile file, ReadOptions options, Optional<RecordingId> place) {
    ArrayFile archive = new ArrayFile(file);
    return archive.with(
        root -> {
          NpzArrays arrays = new NpzArrays(root);
          SignalArray signal = arrays.signal();
          List<String> labels = arrays.labels(trials(file, signal));
          double rate = arrays.rate().or(options::rate).orElseThrow(() -> noRate(file, root));
          int[] chosen = chosen(arrays, signal.trials(), place);
          EpochedTimeline trials = new EpochedTimeline(rate, arrays.start(signal.samples(), rate));
          IntStream.of(chosen).forEach(t -> trials.trial(signal.samples()).cue(labels.get(t)));
          List<Header.Channel> channels =
              arrays.channels(signal.channels()).stream()
                  .map(name -> new Header.Channel(name, "", rate, ChannelRoles.of(name, "")))
                  .toList();
          List<String> warnings =
              options.rate().filter(given -> given != rate).stream()
                  .map(
                      given ->
                          "%s gives its own rate, %s Hz, so rate is not used."
                              .formatted(file.name(), rate))
                  .toList();
          return archive.recording(
              trials.header(file, channels, warnings),
              List.of(file.name()),
              wanted -> signal.read(wanted, chosen));
        });
  }

  private static int[] chosen(NpzArrays arrays, int trials, Optional<RecordingId> place) {
    IntStream chosen = IntStream.range(0, trials);
    for (RecordingId.Part part : RecordingId.Part.values()) {
      List<String> own = place.isPresent() ? arrays.parts(part, trials) : List.of();
      if (varies(own)) {
        chosen = chosen.filter(t -> own.get(t).equals(part.of(place.orElseThrow())));
      }
    }
    return chosen.toArray();
  }

  private static int trials(DataFile file, SignalArray signal) {
    ReadLimits.check(file, signal.trials(), ReadLimits.EVENTS, "trials");
    return signal.trials();
  }

  private static boolean varies(List<String> labels) {
    return labels.stream().anyMatch(label -> !label.equals(labels.get(0)));
  }

  private static BadInput noRate(DataFile file, Variable root) {
    return new BadInput(
            "Cannot tell the rate of %s: it holds %s. Set rate, or save an array sfreq."
                .formatted(file.name(), Labels.list(root.names())))
        .about("rate");
  }
}
