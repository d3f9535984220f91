package org.eegsweep.datasets.study;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.formats.binary.Edf;
import org.eegsweep.datasets.formats.text.SidecarTable;
import org.eegsweep.datasets.layout.DataFolder;
import org.eegsweep.datasets.recording.DataFile;

/**
 * Sorts a folder's files for a first spec.
 *
 * @param recordings the relative paths of the largest group of recordings that have one depth and
 *     one extension
 * @param events those of the files that list events
 */
record FolderSorting(List<String> recordings, List<String> events) {
  private static final int SMALL_BYTES = 1 << 20;

  /** A signal has more rows than this, and a table of subjects or events seldom has. */
  private static final int MOST_ROWS = 5000;

  static FolderSorting of(DataFolder.Listing listing) {
    Set<String> parts = RecordingFiles.parts(listing.files().values());
    List<String> events =
        listing.files().keySet().stream().filter(path -> listsEvents(listing.file(path))).toList();
    Set<DataFile> found =
        Set.copyOf(
            RecordingFiles.among(
                listing.files().entrySet().stream()
                    .filter(
                        file ->
                            !events.contains(file.getKey())
                                && !parts.contains(file.getValue().name()))
                    .map(Map.Entry::getValue)
                    .filter(file -> !listsSubjects(file))
                    .toList()));
    List<String> alike =
        listing.files().keySet().stream()
            .filter(path -> found.contains(listing.file(path)))
            .collect(
                Collectors.groupingBy(
                    path -> path.replaceAll("[^/]", "") + RecordingFiles.extension(path),
                    TreeMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .max(
                Comparator.comparingLong(
                    group -> group.stream().mapToLong(path -> listing.file(path).size()).sum()))
            .orElseThrow(
                () ->
                    new BadInput(
                        "Cannot find a recording in %s, whose first files are: %s. For a public data set, start from a spec in sweeps/."
                            .formatted(
                                listing.folder(),
                                Labels.list(listing.files().keySet().stream().limit(8).toList()))));
    return new FolderSorting(alike, events);
  }

  /** A pattern for the event files, if their paths are the recordings' with another ending. */
  Optional<String> eventFiles(String pattern) {
    String first = recordings.get(0);
    return events.stream()
        .max(Comparator.comparingInt(path -> sharedStart(first, path)))
        .flatMap(
            path -> {
              int shared = sharedStart(first, path);
              String own = first.substring(shared);
              return Optional.of(pattern)
                  .filter(text -> text.endsWith(own))
                  .map(
                      text ->
                          text.substring(0, text.length() - own.length()) + path.substring(shared));
            })
        .filter(text -> events.size() >= recordings.size());
  }

  /** The file as a table, if it is a small one. */
  static Optional<SidecarTable> smallTable(DataFile file) {
    try {
      return Optional.of(file)
          .filter(
              each -> each.size() <= SMALL_BYTES && each.base().matches("(?i).*\\.([ct]sv|txt)"))
          .map(SidecarTable::read)
          .filter(table -> table.rows().size() <= MOST_ROWS);
    } catch (BadInput noTable) {
      return Optional.empty();
    }
  }

  private static boolean listsSubjects(DataFile file) {
    return smallTable(file)
        .filter(
            table ->
                table.column("subject", "participant_id", "participant") >= 0
                    && table.rows().stream()
                            .map(row -> SidecarTable.cell(row, SubjectTable.idColumn(table)))
                            .distinct()
                            .count()
                        == table.rows().size())
        .isPresent();
  }

  private static boolean listsEvents(DataFile file) {
    try {
      return smallTable(file).filter(EventTable::isOne).isPresent()
          || (RecordingFiles.extension(file.base()).matches("[eb]df")
              && Edf.holdsOnlyAnnotations(file));
    } catch (BadInput damaged) {
      return false;
    }
  }

  private static int sharedStart(String one, String other) {
    int mismatch = Arrays.mismatch(one.toCharArray(), other.toCharArray());
    return mismatch < 0 ? one.length() : mismatch;
  }
}
