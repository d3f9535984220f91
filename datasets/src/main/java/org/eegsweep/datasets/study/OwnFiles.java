package org.eegsweep.datasets.study;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.settings.Catalog;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.events.BadSpans;
import org.eegsweep.datasets.formats.CommonRules;
import org.eegsweep.datasets.formats.Formats;
import org.eegsweep.datasets.formats.arrays.TrialFile;
import org.eegsweep.datasets.formats.brainvision.BrainVision;
import org.eegsweep.datasets.formats.text.SidecarTable;
import org.eegsweep.datasets.layout.DataFolder;
import org.eegsweep.datasets.layout.DataSet;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.ReadOptions;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.spec.DataSpec;

/**
 * The user's own recordings, identified by a path pattern or by BIDS names. With neither, each file
 * is a run of a single subject.
 */
public final class OwnFiles implements DataSet {
  private static final Set<String> BOUNDARIES =
      Set.of(BrainVision.NEW_SEGMENT, "boundary", "EDGE boundary");

  private final DataFolder folder;
  private final DataSpec spec;
  private final Optional<PathPattern> pattern;
  private final Map<String, SubjectTable> tables = new ConcurrentHashMap<>();

  public OwnFiles(DataFolder folder) {
    this.folder = folder;
    spec = folder.spec();
    pattern = spec.pattern().map(PathPattern::new);
  }

  @Override
  public List<Entry> list(Optional<String> root) {
    return catalog(root).entries();
  }

  @Override
  public Catalog catalog(Optional<String> root) {
    return new StudyListing(folder, root).catalog();
  }

  /** The last of the files are those that {@link StudyListing} adds. */
  @Override
  public Recording open(RecordingId place, List<String> files) {
    DataFile file = DataFile.of(files.get(0), folder.conf());
    ReadOptions options = spec.readOptions();
    Recording recording =
        TrialFile.of(file, options)
            .map(arrays -> arrays.open(Optional.of(place)))
            .orElseGet(() -> Formats.stored(file, options));
    boolean bids = BidsName.of(file.base()).isRecording();
    Optional<SidecarTable> channels = bids ? Bids.table(file, "channels.tsv") : Optional.empty();
    Optional<SidecarTable> events =
        bids && spec.eventFiles().isEmpty() ? Bids.table(file, "events.tsv") : Optional.empty();
    if (channels.isPresent()) {
      recording = Bids.withChannels(recording, channels.get());
    }
    if (events.isPresent()) {
      recording =
          new EventTable(events.get(), recording.header().fastestRate())
              .replaceEventsOf(recording, options);
    }
    // The order of the files is part of their digest.
    if (channels.isPresent()) {
      recording = recording.plusFile(channels.get().file());
    }
    if (spec.eventFiles().isPresent()) {
      recording = EventFiles.apply(recording, eventFile(files), options);
    }
    return labelled(CommonRules.apply(recording, options), place, files);
  }

  /** Every event label is a class, except the marks of boundaries and of bad spans. */
  @Override
  public Map<String, String> events(RecordingId place, Header header) {
    Map<String, String> events = new HashMap<>(DataSet.super.events(place, header));
    events
        .keySet()
        .removeIf(
            label ->
                BadSpans.isMark(label)
                    || (header.segments().size() > 1 && BOUNDARIES.contains(label)));
    return events;
  }

  private DataFile eventFile(List<String> files) {
    int index = files.size() - (spec.labels().isPresent() ? 2 : 1);
    if (index < 1) {
      throw new BadInput(
              "Cannot find the event file of %s, like %s. Add it, or leave the recording out."
                  .formatted(files.get(0), spec.eventFiles().orElseThrow()))
          .about("event-files");
    }
    return DataFile.of(files.get(index), folder.conf());
  }

  /**
   * Where the class is the recording's or the subject's, one event of that name spans the
   * recording, in place of all others.
   */
  private Recording labelled(Recording recording, RecordingId place, List<String> files) {
    if (spec.labels().isEmpty()) {
      return pattern
          .flatMap(paths -> paths.classOf(files.get(0)))
          .map(name -> spanned(recording, name))
          .orElse(recording);
    }
    SubjectTable table =
        tables.computeIfAbsent(
            files.get(files.size() - 1),
            name ->
                new SubjectTable(
                    SidecarTable.read(DataFile.of(name, folder.conf())),
                    spec.labels().orElseThrow().column()));
    String name =
        table
            .classOf(place.subject())
            .orElseThrow(
                () ->
                    table
                        .file()
                        .damaged("it no longer gives the class of subject " + place.subject()));
    return spanned(recording, name).plusFile(table.file());
  }

  private static Recording spanned(Recording recording, String name) {
    Header header = recording.header();
    double start = header.segments().get(0).onset();
    return recording.with(
        header.withEvents(List.of(new Header.Event(start, name, header.end() - start, false))));
  }
}
