package org.eegsweep.datasets.layout;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.spec.Rejection;
import org.eegsweep.datasets.spec.SlidingWindow;
import org.eegsweep.datasets.spec.Standardize;

/** A file layout of recordings, with its default preprocessing settings. */
public interface DataSet {
  /** A recording found in a listing, with those of its files that the listing identifies. */
  record Entry(RecordingId place, List<String> files) {}

  /**
   * Lists all recordings, at least one, in any order. Opens files only where their names do not
   * identify the recordings.
   */
  List<Entry> list(Optional<String> root);

  /** A listing, with a warning about each kind of file that it leaves out. */
  record Catalog(List<Entry> entries, List<String> warnings) {}

  default Catalog catalog(Optional<String> root) {
    return new Catalog(list(root), List.of());
  }

  Recording open(RecordingId place, List<String> files);

  /** The default window, in seconds from the cue. If empty, a trial lasts as long as its event. */
  default Optional<List<Double>> window() {
    return Optional.empty();
  }

  /** The default electrodes. If empty, the first recording's EEG channels are used. */
  default Optional<List<String>> electrodes() {
    return Optional.empty();
  }

  /** The default sessions, of which those present are used. If empty, all sessions are used. */
  default Optional<List<String>> sessions() {
    return Optional.empty();
  }

  default Optional<SlidingWindow> sliding() {
    return Optional.empty();
  }

  /** The default rate to resample to, in Hz. */
  default Optional<Double> resample() {
    return Optional.empty();
  }

  /** The default amplitude rejection rule. */
  default Optional<Rejection> reject() {
    return Optional.empty();
  }

  /** The default class of each event that is a cue in this recording. */
  default Map<String, String> events(RecordingId place, Header header) {
    return header.labels().stream().collect(Collectors.toMap(label -> label, Labels::of));
  }

  /** The order of the default classes. */
  default Comparator<String> classOrder() {
    return Labels.ORDER;
  }

  default Standardize standardize() {
    return Standardize.ELECTRODE;
  }

  /**
   * For a recording that has no files, a canonical string of everything that determines its
   * content.
   */
  default Optional<String> generator(RecordingId place) {
    return Optional.empty();
  }
}
