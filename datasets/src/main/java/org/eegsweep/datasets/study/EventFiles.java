package org.eegsweep.datasets.study;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.formats.CommonRules;
import org.eegsweep.datasets.formats.binary.Edf;
import org.eegsweep.datasets.formats.text.SidecarTable;
import org.eegsweep.datasets.layout.DataSet;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.ReadOptions;
import org.eegsweep.datasets.recording.Recording;

/**
 * The files that {@code event-files} names: a table, or an EDF+ of annotations, beside each
 * recording.
 */
final class EventFiles {
  private final PathPattern pattern;
  private final Optional<PathPattern> recordings;
  private final Map<DataFile, Map<String, String>> files = new LinkedHashMap<>();

  EventFiles(String text, Optional<PathPattern> recordings, Collection<DataFile> folder) {
    pattern = new PathPattern(text, "event-files");
    this.recordings = recordings;
    folder.forEach(
        file -> pattern.partsOfEnd(file.name()).ifPresent(parts -> files.put(file, parts)));
    if (files.isEmpty()) {
      throw new BadInput(
              "Cannot find event files like %s. Give their path within the data's folder, as pattern gives the recordings'."
                  .formatted(text))
          .about("event-files");
    }
  }

  Set<DataFile> all() {
    return files.keySet();
  }

  /**
   * The file whose open parts are the recording's. Of several, it is the one that lies beside the
   * recording, and then that which has its name.
   */
  Optional<DataFile> of(DataSet.Entry entry) {
    String path = entry.files().get(0);
    Map<String, String> own = new HashMap<>();
    Stream.of(RecordingId.Part.values())
        .forEach(part -> own.put(part.text(), part.of(entry.place())));
    recordings.flatMap(paths -> paths.partsOfEnd(path)).ifPresent(own::putAll);
    List<DataFile> found =
        files.entrySet().stream()
            .filter(
                file ->
                    file.getValue().entrySet().stream()
                        .allMatch(part -> part.getValue().equalsIgnoreCase(own.get(part.getKey()))))
            .map(Map.Entry::getKey)
            // A file of the right name in another subject's folder has that subject's events.
            .filter(file -> path.startsWith(pattern.rootOf(file.name())))
            .toList();
    String folder = path.substring(0, path.lastIndexOf('/') + 1);
    String stem = RecordingFiles.stem(path.substring(folder.length()));
    found = narrowed(found, file -> file.name().equals(folder + file.base()));
    // With an open * alone, only the name ties a file to a recording.
    Predicate<DataFile> hasItsName =
        file ->
            file.base().matches("(?is)(.*[^\\p{L}\\d])?" + Pattern.quote(stem) + "[^\\p{L}\\d].*");
    found =
        pattern.tiesByNameAlone()
            ? found.stream().filter(hasItsName).toList()
            : narrowed(found, hasItsName);
    if (found.size() > 1) {
      throw new BadInput(
              "Cannot tell whether %s or %s has the events of %s. Name what differs in event-files."
                  .formatted(found.get(0).name(), found.get(1).name(), path))
          .about("event-files");
    }
    return found.stream().findFirst();
  }

  /** The recording with a file's events in place of its own. */
  static Recording apply(Recording recording, DataFile file, ReadOptions options) {
    Header header = recording.header();
    // A hypnogram's last stage often outlasts the signal, whose windows are of use all the same.
    UnaryOperator<Header.Event> cropped =
        event ->
            new Header.Event(
                event.onset(),
                event.label(),
                Math.max(0, Math.min(event.duration(), header.end() - event.onset())),
                false);
    return Edf.annotations(file)
        .map(
            events ->
                CommonRules.replaceEvents(recording, events.stream().map(cropped).toList(), options)
                    .plusFile(file))
        .orElseGet(
            () ->
                new EventTable(SidecarTable.read(file), header.fastestRate())
                    .replaceEventsOf(recording, options));
  }

  private static List<DataFile> narrowed(List<DataFile> files, Predicate<DataFile> likelier) {
    return files.stream().anyMatch(likelier) ? files.stream().filter(likelier).toList() : files;
  }
}
