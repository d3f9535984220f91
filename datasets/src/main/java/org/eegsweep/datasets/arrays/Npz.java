package org.eegsweep.datasets.arrays;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.Labels;
import org.eegsweep.datasets.Place;
import org.eegsweep.datasets.formats.DataFile;
import org.eegsweep.datasets.formats.Format;
import org.eegsweep.datasets.formats.Header;
import org.eegsweep.datasets.formats.Limits;
import org.eegsweep.datasets.formats.ReadOptions;
import org.eegsweep.datasets.formats.Recording;
import org.eegsweep.datasets.formats.Roles;

/** Trials that are already cut, in NumPy's .npz. One file may hold many subjects and runs. */
public final class Npz implements Format {
  @Override
  public String name() {
    return "NumPy .npz";
  }

  /** An archive is NumPy's if an array comes first; a spreadsheet is a zip archive too. */
  @Override
  public boolean recognises(byte[] head) {
    return Zip.recognises(head)
        && head.length > 30
        && ArrayFile.starts(head, 26 + (head[26] & 0xFF), ".npy");
  }

  @Override
  public Recording open(DataFile file, ReadOptions options) {
    return open(file, options, Optional.empty());
  }

  /** The trials of one of the file's {@link #places}. */
  public static Recording open(DataFile file, ReadOptions options, Place place) {
    return open(file, options, Optional.of(place));
  }

  /**
   * The places of a file's trials. Its arrays overrule its path, but for a part that is in {@code
   * named} and the same throughout the file.
   */
  public static List<Place> places(DataFile file, Place path, Set<Place.Part> named) {
    return new ArrayFile(file)
        .with(
            root -> {
              NpzArrays arrays = new NpzArrays(root);
              int trials = trials(file, arrays.signal());
              List<List<String>> parts = new ArrayList<>();
              for (Place.Part part : Place.Part.values()) {
                List<String> own = arrays.parts(part, trials);
                boolean counts = varies(own) || !(own.isEmpty() || named.contains(part));
                parts.add(counts ? own : Collections.nCopies(trials, part.of(path)));
              }
              return IntStream.range(0, trials)
                  .mapToObj(
                      t -> new Place(parts.get(0).get(t), parts.get(1).get(t), parts.get(2).get(t)))
                  .distinct()
                  .toList();
            });
  }

  private static Recording open(DataFile file, ReadOptions options, Optional<Place> place) {
    ArrayFile archive = new ArrayFile(file);
    return archive.with(
        root -> {
          NpzArrays arrays = new NpzArrays(root);
          Signal signal = arrays.signal();
          List<String> labels = arrays.labels(trials(file, signal));
          double rate = arrays.rate().or(options::rate).orElseThrow(() -> noRate(file, root));
          int[] chosen = chosen(arrays, signal.trials(), place);
          CutTrials trials = new CutTrials(rate, arrays.start(signal.samples(), rate));
          IntStream.of(chosen).forEach(t -> trials.trial(signal.samples()).cue(labels.get(t)));
          List<Header.Channel> channels =
              arrays.channels(signal.channels()).stream()
                  .map(name -> new Header.Channel(name, "", rate, Roles.of(name, "")))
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

  private static int[] chosen(NpzArrays arrays, int trials, Optional<Place> place) {
    IntStream chosen = IntStream.range(0, trials);
    for (Place.Part part : Place.Part.values()) {
      List<String> own = place.isPresent() ? arrays.parts(part, trials) : List.of();
      if (varies(own)) {
        chosen = chosen.filter(t -> own.get(t).equals(part.of(place.orElseThrow())));
      }
    }
    return chosen.toArray();
  }

  private static int trials(DataFile file, Signal signal) {
    Limits.check(file, signal.trials(), Limits.EVENTS, "trials");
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
