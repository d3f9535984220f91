package org.eegsweep.datasets.sets;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eegsweep.datasets.Labels;
import org.eegsweep.datasets.Place;
import org.eegsweep.datasets.Standardize;
import org.eegsweep.datasets.formats.Header;
import org.eegsweep.datasets.formats.Recording;

/** A layout of recordings, with the defaults that go with it. */
public interface DataSet {
  /** A recording that is there, with the files that the listing tells of. */
  record Entry(Place place, List<String> files) {}

  /** All recordings, at least one, in any order. No file is opened. */
  List<Entry> list(Optional<String> root);

  Recording open(Place place, List<String> files);

  /** The default window, in seconds from the cue. */
  List<Double> window();

  /** The default class of each event that is a cue in this recording. */
  default Map<String, String> events(Place place, Header header) {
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
  default Optional<String> generator(Place place) {
    return Optional.empty();
  }
}
