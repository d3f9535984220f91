package org.eegsweep.datasets.sets;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.formats.Formats;
import org.eegsweep.datasets.formats.brainvision.BrainVision;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.Recording;

/**
 * The user's own recordings, identified by a path pattern or by BIDS names. With neither, each file
 * is a run of a single subject.
 */
record OwnFiles(DataFolder folder, Optional<String> pattern) implements DataSet {
  private static final Pattern NOTES =
      Pattern.compile(
          "(?i)(read[ _-]?me|licen[cs]e|copying|changes|changelog|sha\\d+sums|md5sums)([^a-z].*)?"
              + "|(participants|(.*_)?(events|channels|electrodes|scans|sessions))\\.[ct]sv|~\\$.*");
  private static final Set<String> COMPANIONS = Set.of("vmrk", "eeg", "fdt", "json");
  private static final Pattern RECORDING = Pattern.compile("edf|bdf|gdf\\d?|vhdr|set|npz|csv|tsv");

  /** Extensions of files whose first bytes could be mistaken for a recording's. */
  private static final Pattern CONTAINER =
      Pattern.compile("mat|h5|hdf5|zip|jar|(doc|xls|ppt)x|od[stp]");

  @Override
  public List<Entry> list(Optional<String> root) {
    return new NpzRecordings(folder).expand(files(folder.list(root)));
  }

  private List<Entry> files(DataFolder.Listing listing) {
    if (pattern.isPresent()) {
      return matching(listing, pattern.get());
    }
    Map<String, RecordingId> bids = new TreeMap<>(BidsName.places(listing.files().keySet()));
    if (!bids.isEmpty()) {
      return bids.entrySet().stream()
          .map(found -> new Entry(found.getValue(), List.of(listing.file(found.getKey()).name())))
          .toList();
    }
    return listing.find(
        (path, file) ->
            !path.contains("/") && isRecording(file)
                ? Optional.of(new RecordingId(RecordingId.ONLY, RecordingId.ONLY, file.stem()))
                : Optional.empty(),
        "run1.edf, or any other recording,");
  }

  @Override
  public Recording open(RecordingId place, List<String> files) {
    DataFile file = DataFile.of(files.get(0), folder.conf());
    return BidsName.of(file.base()).isRecording()
        ? Bids.open(file, folder.spec())
        : new NpzRecordings(folder).open(place, files).orElseGet(() -> folder.open(files));
  }

  /** Every event label is a class, except the markers of segment boundaries. */
  @Override
  public Map<String, String> events(RecordingId place, Header header) {
    Map<String, String> events = new HashMap<>(DataSet.super.events(place, header));
    if (header.segments().size() > 1) {
      events.keySet().removeAll(Set.of(BrainVision.NEW_SEGMENT, "boundary"));
    }
    return events;
  }

  private static List<Entry> matching(DataFolder.Listing listing, String text) {
    PathPattern paths = new PathPattern(text);
    List<Entry> entries =
        listing.find(
            (path, file) ->
                NOTES.matcher(file.base()).matches()
                        || (COMPANIONS.contains(extension(path))
                            && !extension(path).equals(extension(text)))
                    ? Optional.empty()
                    : paths.place(path),
            text);
    if (paths.namesRun()
        || entries.stream().map(Entry::place).distinct().count() == entries.size()) {
      return entries;
    }
    // If the pattern gives several files the same id, each file is a run, named after the file.
    return entries.stream()
        .map(
            entry ->
                new Entry(
                    new RecordingId(
                        entry.place().subject(),
                        entry.place().session(),
                        entry.files().get(0).replaceAll("(?s)^.*/|\\.[^./]*$", "")),
                    entry.files()))
        .toList();
  }

  /**
   * Whether a file is a recording. A file with a recording's extension counts even if it is
   * damaged, so that the damage is reported.
   */
  static boolean isRecording(DataFile file) {
    String extension = extension(file.base());
    if (NOTES.matcher(file.base()).matches()
        || COMPANIONS.contains(extension)
        || CONTAINER.matcher(extension).matches()) {
      return false;
    }
    return RECORDING.matcher(extension).matches()
        || (Formats.recognises(file) && file.sibling(file.stem() + ".vhdr").isEmpty());
  }

  static String extension(String name) {
    return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }
}
