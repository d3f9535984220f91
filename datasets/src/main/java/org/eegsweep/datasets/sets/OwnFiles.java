package org.eegsweep.datasets.sets;

import java.util.List;
import java.util.Optional;
import org.eegsweep.datasets.Place;
import org.eegsweep.datasets.formats.Recording;

/**
 * One's own recordings, placed by a pattern; without one, each EDF file is a run of one subject.
 */
record OwnFiles(Folder folder, Optional<String> pattern) implements DataSet {
  @Override
  public List<Entry> list(Optional<String> root) {
    String text = pattern.orElse("{run}.edf");
    return folder.find(root, new PathPattern(text)::place, text);
  }

  @Override
  public Recording open(Place place, List<String> files) {
    return folder.open(files);
  }
}
