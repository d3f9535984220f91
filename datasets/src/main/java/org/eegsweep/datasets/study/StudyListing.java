package org.eegsweep.datasets.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.formats.arrays.TrialFile;
import org.eegsweep.datasets.formats.text.SidecarTable;
import org.eegsweep.datasets.layout.DataFolder;
import org.eegsweep.datasets.layout.DataSet;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.spec.DataSpec;
import org.eegsweep.datasets.spec.SubjectLabels;

/**
 * Lists a lab's folder. An entry's files are the recording, then its event file and the table of
 * subjects, if the spec names those.
 */
final class StudyListing {
  private final DataSpec spec;
  private final Configuration conf;
  private final Optional<PathPattern> pattern;
  private final Optional<EventFiles> eventFiles;
  private final Optional<SubjectTable> subjects;
  private final List<String> warnings = new ArrayList<>();

  /** The folder, without the files that are part of another recording or describe one. */
  private final DataFolder.Listing listing;

  StudyListing(DataFolder folder, Optional<String> root) {
    spec = folder.spec();
    conf = folder.conf();
    DataFolder.Listing all = folder.list(root);
    pattern = spec.pattern().map(PathPattern::new);
    eventFiles = spec.eventFiles().map(text -> new EventFiles(text, pattern, all.files().values()));
    subjects = spec.labels().map(labels -> subjectTable(all, labels));
    Set<String> aside = new HashSet<>(RecordingFiles.parts(all.files().values()));
    eventFiles.ifPresent(files -> files.all().forEach(file -> aside.add(file.name())));
    subjects.ifPresent(table -> aside.add(table.file().name()));
    Map<String, DataFile> rest = new TreeMap<>(all.files());
    rest.values().removeIf(file -> aside.contains(file.name()));
    listing = new DataFolder.Listing(all.folder(), rest, all.setting());
  }

  DataSet.Catalog catalog() {
    List<DataSet.Entry> found = pattern.isPresent() ? matching(pattern.get()) : unpatterned();
    warnOfPassedOver(found);
    List<DataSet.Entry> entries =
        found.stream().map(this::withEventFile).flatMap(this::expanded).toList();
    return new DataSet.Catalog(
        subjects.map(table -> labelled(entries, table)).orElse(entries), warnings);
  }

  private List<DataSet.Entry> unpatterned() {
    Map<String, RecordingId> bids = new TreeMap<>(BidsName.places(listing.files().keySet()));
    if (!bids.isEmpty()) {
      return bids.entrySet().stream()
          .map(
              found ->
                  new DataSet.Entry(found.getValue(), List.of(listing.file(found.getKey()).name())))
          .toList();
    }
    Map<Integer, Set<DataFile>> byDepth = new HashMap<>();
    return listing.find(
        (path, file) -> {
          if (path.contains("/")
              || !byDepth.computeIfAbsent(depth(file), this::recordingsAt).contains(file)) {
            return Optional.empty();
          }
          String name = RecordingFiles.stem(file.base());
          // A table of subjects makes sense only if each file is one.
          return Optional.of(
              subjects.isPresent()
                  ? new RecordingId(name, RecordingId.ONLY, RecordingId.ONLY)
                  : new RecordingId(RecordingId.ONLY, RecordingId.ONLY, name));
        },
        "run1.edf, or any other recording,");
  }

  private Set<DataFile> recordingsAt(int depth) {
    return Set.copyOf(
        RecordingFiles.among(
            listing.files().values().stream().filter(file -> depth(file) == depth).toList()));
  }

  private static int depth(DataFile file) {
    return file.status().getPath().depth();
  }

  private List<DataSet.Entry> matching(PathPattern paths) {
    String text = spec.pattern().orElseThrow();
    List<DataSet.Entry> entries =
        listing.find(
            (path, file) ->
                RecordingFiles.isSidecar(file, text) ? Optional.empty() : paths.place(path),
            text);
    // Where the pattern gives several files the same id, each is a run: named after its class if
    // that tells them apart, and else after the file.
    List<DataSet.Entry> byClass =
        paths.namesClass()
            ? renamed(
                entries,
                entry ->
                    paths.classOf(entry.files().get(0)).orElseThrow()
                        + (paths.names(RecordingId.Part.RUN) ? "_" + entry.place().run() : ""))
            : entries;
    Function<DataSet.Entry, String> name =
        entry -> RecordingFiles.stem(entry.files().get(0).replaceFirst("(?s).*/", ""));
    if (paths.namesClass() && text.indexOf("{class}") < text.indexOf("{subject}")) {
      warnOfSharedNames(entries, paths);
    }
    if (areDistinct(entries)) {
      return entries;
    }
    if (areDistinct(byClass) || paths.names(RecordingId.Part.RUN)) {
      return byClass;
    }
    return renamed(
        entries,
        entry ->
            paths.classOf(entry.files().get(0)).map(own -> own + "_").orElse("")
                + name.apply(entry));
  }

  private static boolean areDistinct(List<DataSet.Entry> entries) {
    return entries.stream().map(DataSet.Entry::place).distinct().count() == entries.size();
  }

  private static List<DataSet.Entry> renamed(
      List<DataSet.Entry> entries, Function<DataSet.Entry, String> run) {
    return entries.stream()
        .map(
            entry ->
                new DataSet.Entry(
                    new RecordingId(
                        entry.place().subject(), entry.place().session(), run.apply(entry)),
                    entry.files()))
        .toList();
  }

  private void warnOfSharedNames(List<DataSet.Entry> entries, PathPattern paths) {
    Map<String, Set<String>> classes =
        entries.stream()
            .collect(
                Collectors.groupingBy(
                    entry -> entry.place().subject(),
                    Collectors.mapping(
                        entry -> Labels.fold(paths.classOf(entry.files().get(0)).orElseThrow()),
                        Collectors.toSet())));
    List<String> shared =
        Labels.sorted(
            classes.entrySet().stream()
                .filter(subject -> subject.getValue().size() > 1)
                .map(Map.Entry::getKey));
    if (!shared.isEmpty()) {
      warnings.add(
          "These subjects have recordings of several classes: %s. If the same name stands for different people, rename the files."
              .formatted(Labels.list(shared)));
    }
  }

  /**
   * Names the recordings that are not listed. Beside those of other formats, a table is more likely
   * a log.
   */
  private void warnOfPassedOver(List<DataSet.Entry> entries) {
    Set<String> listed =
        entries.stream().map(entry -> entry.files().get(0)).collect(Collectors.toSet());
    Set<String> extensions =
        listed.stream().map(RecordingFiles::extension).collect(Collectors.toSet());
    List<String> passed =
        listing.files().entrySet().stream()
            .filter(
                file ->
                    !listed.contains(file.getValue().name())
                        && !BidsName.isElsewhere(file.getKey())
                        && !RecordingFiles.isSidecar(file.getValue(), ""))
            .map(Map.Entry::getKey)
            .filter(
                path ->
                    extensions.contains(RecordingFiles.extension(path))
                        || RecordingFiles.extension(path)
                            .matches("edf|bdf|gdf\\d?|vhdr|set|fif|xdfz?"))
            .toList();
    if (!passed.isEmpty()) {
      warnings.add(
          "Recordings that %s: %s."
              .formatted(
                  pattern.isPresent()
                      ? "the pattern passes over"
                      : "are passed over without a pattern",
                  Labels.list(passed)));
    }
  }

  /**
   * A recording that lacks its event file is refused when it is opened, so that the spec can leave
   * it out.
   */
  private DataSet.Entry withEventFile(DataSet.Entry entry) {
    return eventFiles
        .flatMap(files -> files.of(entry))
        .map(file -> plus(entry, file))
        .orElse(entry);
  }

  /**
   * An entry for each recording id in a file of trials, which may hold many subjects, sessions and
   * runs.
   */
  private Stream<DataSet.Entry> expanded(DataSet.Entry entry) {
    Set<RecordingId.Part> named =
        Stream.of(RecordingId.Part.values())
            .filter(part -> pattern.filter(paths -> paths.names(part)).isPresent())
            .collect(Collectors.toSet());
    try {
      return TrialFile.of(DataFile.of(entry.files().get(0), conf), spec.readOptions())
          .map(file -> file.places(entry.place(), named))
          .orElse(List.of(entry.place()))
          .stream()
          .map(place -> new DataSet.Entry(place, entry.files()));
    } catch (BadInput e) {
      // The spec may exclude a damaged file by its path. Otherwise, opening it reports the error.
      if (named.isEmpty()) {
        throw e;
      }
      return Stream.of(entry);
    }
  }

  private List<DataSet.Entry> labelled(List<DataSet.Entry> entries, SubjectTable table) {
    List<String> all = Labels.sorted(entries.stream().map(entry -> entry.place().subject()));
    List<String> lacking =
        all.stream().filter(subject -> table.classOf(subject).isEmpty()).toList();
    if (lacking.size() == all.size()) {
      throw new BadInput(
              "Cannot find a class in %s for any of the subjects: %s. Give each a row, with its name in a column called subject."
                  .formatted(table.file().name(), Labels.list(all)))
          .about("labels");
    } else if (!lacking.isEmpty()) {
      warnings.add(
          "Subjects left out for having no class in %s: %s."
              .formatted(table.file().base(), Labels.list(lacking)));
    }
    Set<String> left = Set.copyOf(lacking);
    return entries.stream()
        .filter(entry -> !left.contains(entry.place().subject()))
        .map(entry -> plus(entry, table.file()))
        .toList();
  }

  private static DataSet.Entry plus(DataSet.Entry entry, DataFile file) {
    return new DataSet.Entry(
        entry.place(), Stream.concat(entry.files().stream(), Stream.of(file.name())).toList());
  }

  /**
   * The table is found like the recordings: in the folder, or else on the nearest level below it.
   * It may also lie outside.
   */
  private SubjectTable subjectTable(DataFolder.Listing folder, SubjectLabels labels) {
    String wanted =
        "/"
            + Labels.of(labels.file())
                .replace('\\', '/')
                .replaceFirst("^\\./", "")
                .toLowerCase(Locale.ROOT);
    try {
      DataFile file =
          folder.files().keySet().stream()
              .filter(path -> ("/" + path.toLowerCase(Locale.ROOT)).endsWith(wanted))
              .min(Comparator.comparingInt(String::length))
              .map(folder::file)
              .orElseGet(
                  () ->
                      DataFile.of(
                          labels.file().matches("(?s)(\\w+:)?/.*")
                              ? labels.file()
                              : folder.folder() + "/" + labels.file(),
                          conf));
      return new SubjectTable(SidecarTable.read(file), labels.column());
    } catch (BadInput e) {
      throw e.about("labels");
    }
  }
}
