package org.eegsweep.datasets.sets;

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

/** A layout of recordings, with the defaults that go with it. */
public interface DataSet {
  /** A recording that is there, with the files that the listing tells of. */
  record Entry(RecordingId place, List<String> files) {}

  /** All recordings, at least one, in any order. No file is opened. */
  List<Entry> list(Optional<String> root);

  Recording open(RecordingId place, List<String> files);

  /** The default window, in seconds from the cue. With none, a trial lasts as its event does. */
  default Optional<List<Double>> window() {
    return Optional.empty();
  }

  /** The default electrodes. With none, they are the first recording's EEG channels. */
  default Optional<List<String>> electrodes() {
    return Optional.empty();
  }

  /** The default sessions; of these, the ones that are there. With none, all are taken. */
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

  /** The default rule by which loud trials are dropped. */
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

  /** For a recording that has no files, a canonical text of all that decides its content. */
  default Optional<String> generator(RecordingId place) {
    return Optional.empty();
  }
}
