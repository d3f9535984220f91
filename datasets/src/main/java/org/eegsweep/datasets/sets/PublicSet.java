package org.eegsweep.datasets.sets;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.layout.DataFolder;
import org.eegsweep.datasets.layout.DataSet;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Header;

/** A published data set, whose files are recognised by name in any subfolder. */
interface PublicSet extends DataSet {
  /** A file, with the groups of the pattern that its path matches. */
  record Found(String file, MatchResult name) {}

  DataFolder folder();

  /** The default classes, in order. */
  List<String> classes();

  @Override
  default Comparator<String> classOrder() {
    return Comparator.comparingInt(classes()::indexOf);
  }

  /**
   * Finds the files whose paths end with the regular expression, ignoring case. Throws if there are
   * none.
   */
  default List<Found> find(Optional<String> root, String ending, String example) {
    Pattern pattern = Pattern.compile("(?is)(?:.*/)?" + ending);
    RecordingId any = new RecordingId(RecordingId.ONLY, RecordingId.ONLY, RecordingId.ONLY);
    List<Found> found = new ArrayList<>();
    for (Entry entry :
        folder()
            .find(
                root,
                path -> Optional.of(any).filter(p -> pattern.matcher(path).matches()),
                example)) {
      Matcher name = pattern.matcher(entry.files().get(0));
      if (name.matches()) {
        found.add(new Found(entry.files().get(0), name.toMatchResult()));
      }
    }
    return found;
  }

  default DataFile file(String name) {
    return DataFile.of(name, folder().conf());
  }

  /** Merges two distributions of a data set, preferring the first where both have a recording. */
  static List<Entry> prefer(List<Entry> first, List<Entry> second) {
    Set<RecordingId> had = first.stream().map(Entry::place).collect(Collectors.toSet());
    return Stream.concat(first.stream(), second.stream().filter(e -> !had.contains(e.place())))
        .toList();
  }

  static List<String> words(String text) {
    return List.of(text.strip().split("\\s+", -1));
  }

  /** Channels in µV, of which the first {@code eeg} are EEG. */
  static List<Header.Channel> channels(List<String> names, int eeg, double rate) {
    return IntStream.range(0, names.size())
        .mapToObj(
            c ->
                new Header.Channel(
                    names.get(c), "uV", rate, c < eeg ? Header.Role.EEG : Header.Role.OTHER))
        .toList();
  }
}
