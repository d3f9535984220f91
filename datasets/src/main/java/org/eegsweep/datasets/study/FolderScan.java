package org.eegsweep.datasets.study;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.formats.text.SidecarTable;
import org.eegsweep.datasets.layout.DataFolder;
import org.eegsweep.datasets.layout.DataSet;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.spec.DataSpec;

/**
 * What a folder of the user's own recordings shows of how to read it.
 *
 * @param settings the settings of {@code data} that open it, each a string or a map of strings
 * @param labelsRecordings whether the classes belong to whole recordings
 * @param warnings about the files that those settings leave out
 */
public record FolderScan(
    Map<String, Object> settings,
    List<Header> headers,
    boolean labelsRecordings,
    List<String> warnings) {
  private static final int MOST_CLASSES = 20;
  private static final int MOST_GROUPS = 6;
  private static final Pattern CLASS_COLUMN =
      Pattern.compile("(?i).*(group|diagnos|class|label|condition|status|category).*");
  private static final Pattern PERSONAL_COLUMN =
      Pattern.compile("(?i)sex|gender|hand.*|age.*|site|species");

  /**
   * Scans the {@code path} of the given settings. It tries one place for the classes after another,
   * until one has at least two.
   */
  public static FolderScan of(Map<String, String> given, Configuration conf) {
    DataFolder.Listing listing = folder(given, conf).list(Optional.empty());
    Map<String, Object> settings = new LinkedHashMap<>(given);
    List<String> paths = List.of();
    if (BidsName.places(listing.files().keySet()).isEmpty()) {
      FolderSorting files = FolderSorting.of(listing);
      paths = files.recordings();
      String pattern = PatternGuess.of(paths);
      settings.put("pattern", pattern);
      Optional<FolderScan> withEventFiles =
          files.eventFiles(pattern).stream()
              .flatMap(events -> with(settings, Map.of("event-files", events), conf).stream())
              .findFirst();
      if (withEventFiles.isPresent()) {
        return withEventFiles.get();
      }
    }
    FolderScan plain = open(settings, conf);
    List<String> recordings = paths;
    Stream<Supplier<Stream<Map<String, Object>>>> places =
        Stream.of(
            () -> given.containsKey("markers") ? Stream.of() : fields(settings, conf),
            () -> zeroAsClass(plain),
            () -> tables(listing),
            () ->
                PatternGuess.withClass(recordings).stream()
                    .map(pattern -> Map.of("pattern", pattern)));
    return plain.hasClasses()
        ? plain
        : places
            .flatMap(Supplier::get)
            .flatMap(more -> with(settings, more, conf).stream())
            .filter(FolderScan::hasClasses)
            .findFirst()
            .orElse(plain);
  }

  private boolean hasClasses() {
    RecordingInventory found = new RecordingInventory(headers);
    return found.cues().size() >= 2
        && (labelsRecordings
            || found.cues().stream().filter(cue -> found.events().getOrDefault(cue, 0L) > 1).count()
                >= 2)
        && (!settings.containsKey("markers") || found.events().size() <= MOST_CLASSES);
  }

  /** The scan with more settings; empty if they do not fit the files. */
  private static Optional<FolderScan> with(
      Map<String, Object> settings, Map<String, Object> more, Configuration conf) {
    Map<String, Object> all = new LinkedHashMap<>(settings);
    all.putAll(more);
    if (more.containsKey("labels")) {
      // With a table of subjects, a part that only tells the files apart is the subject.
      all.computeIfPresent(
          "pattern",
          (key, pattern) ->
              pattern.toString().contains("{subject}")
                  ? pattern
                  : pattern.toString().replace("{run}", "{subject}"));
    }
    try {
      return Optional.of(open(all, conf));
    } catch (BadInput unfit) {
      return Optional.empty();
    }
  }

  /** The fields of the first recording's events, the likeliest first. */
  private static Stream<Map<String, Object>> fields(
      Map<String, Object> settings, Configuration conf) {
    OwnFiles set = new OwnFiles(folder(settings, conf));
    DataSet.Entry first = set.list(Optional.empty()).get(0);
    return likeliestFirst(set.open(first.place(), first.files()).fields().keySet().stream())
        .map(field -> Map.of("markers", field));
  }

  /** One code that is held for long is a state, and 0 the other. */
  private static Stream<Map<String, Object>> zeroAsClass(FolderScan plain) {
    return Stream.<Map<String, Object>>of(Map.of("events", Map.of("0", "0")))
        .filter(unused -> new RecordingInventory(plain.headers()).cues().size() == 1);
  }

  /** Each column with a few values, of each small table at the top of the folder. */
  private static Stream<Map<String, Object>> tables(DataFolder.Listing listing) {
    return listing.files().entrySet().stream()
        .filter(file -> !file.getKey().contains("/"))
        .flatMap(
            file ->
                FolderSorting.smallTable(file.getValue()).stream()
                    .flatMap(
                        table ->
                            likeliestFirst(table.columns().stream())
                                .filter(
                                    column ->
                                        !PERSONAL_COLUMN.matcher(column).matches()
                                            && table.column(column) != SubjectTable.idColumn(table))
                                .filter(
                                    column ->
                                        table.rows().stream()
                                                .map(
                                                    row ->
                                                        SidecarTable.label(
                                                            row, table.column(column)))
                                                .distinct()
                                                .count()
                                            <= Math.min(MOST_GROUPS, table.rows().size() - 1))
                                .map(
                                    column ->
                                        Map.<String, Object>of(
                                            "labels",
                                            new TreeMap<>(
                                                Map.of(
                                                    "file", file.getKey(), "column", column))))));
  }

  private static Stream<String> likeliestFirst(Stream<String> names) {
    return names.sorted(Comparator.comparing(name -> !CLASS_COLUMN.matcher(name).matches()));
  }

  private static FolderScan open(Map<String, Object> settings, Configuration conf) {
    DataFolder folder = folder(settings, conf);
    OwnFiles set = new OwnFiles(folder);
    DataSet.Catalog catalog = set.catalog(Optional.empty());
    return new FolderScan(
        new LinkedHashMap<>(settings),
        catalog.entries().stream()
            .map(entry -> set.open(entry.place(), entry.files()).header())
            .toList(),
        folder.spec().labelsRecordings(),
        catalog.warnings());
  }

  private static DataFolder folder(Map<String, ?> settings, Configuration conf) {
    return new DataFolder(DataSpec.of(settings), conf);
  }
}
