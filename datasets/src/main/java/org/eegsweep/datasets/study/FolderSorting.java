package org.eegsweep.datasets.study;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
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
            .collect(Collectors.groupingBy(FolderSorting::kind, TreeMap::new, Collectors.toList()))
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

  /**
   * Patterns that the event files may have: the recordings' with another ending, and that of their
   * own paths.
   */
  List<String> eventFiles(String pattern) {
    if (events.size() < recordings.size()) {
      return List.of();
    }
    String ending =
        pattern.substring(Math.max(pattern.lastIndexOf('}'), pattern.lastIndexOf('*')) + 1);
    List<String> endings =
        recordings.stream()
            .map(path -> path.substring(0, Math.max(0, path.length() - ending.length())))
            .flatMap(
                start ->
                    events.stream()
                        .filter(path -> path.startsWith(start))
                        .min(Comparator.comparingInt(String::length))
                        .map(path -> path.substring(start.length()))
                        .stream())
            .distinct()
            .toList();
    Stream<String> beside =
        Stream.of(endings)
            .filter(found -> !found.isEmpty())
            .map(
                found ->
                    pattern.substring(0, pattern.length() - ending.length()) + covering(found));
    boolean alike = events.stream().map(FolderSorting::kind).distinct().count() == 1;
    return Stream.concat(beside, alike ? Stream.of(PatternGuess.of(events)) : Stream.empty())
        .toList();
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

  /** A path's depth and extension. */
  private static String kind(String path) {
    return path.replaceAll("[^/]", "") + RecordingFiles.extension(path);
  }

  /** The one text, or what all start and end with, around a *. */
  private static String covering(List<String> texts) {
    String[] all = texts.toArray(String[]::new);
    String start = StringUtils.getCommonPrefix(all);
    String end =
        StringUtils.reverse(
            StringUtils.getCommonPrefix(
                texts.stream()
                    .map(text -> StringUtils.reverse(text.substring(start.length())))
                    .toArray(String[]::new)));
    return all.length == 1 ? start : start + "*" + end;
  }
}
