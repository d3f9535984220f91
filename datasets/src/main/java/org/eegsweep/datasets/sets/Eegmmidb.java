package org.eegsweep.datasets.sets;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.layout.DataFolder;
import org.eegsweep.datasets.layout.DataSet;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.Recording;

/** PhysioNet's EEG Motor Movement/Imagery data set (Schalk et al. 2004). */
record Eegmmidb(DataFolder folder) implements DataSet {
  private static final Pattern FILE =
      Pattern.compile("(?i)(?:.*/)?S(\\d{3})R(\\d{2})\\.edf", Pattern.DOTALL);
  private static final List<String> CLASSES = List.of("left", "right", "fists", "feet");

  @Override
  public List<Entry> list(Optional<String> root) {
    return folder.find(
        root,
        path ->
            Optional.of(FILE.matcher(path))
                .filter(Matcher::matches)
                .map(name -> new RecordingId(name.group(1), RecordingId.ONLY, name.group(2))),
        "S001/S001R04.edf");
  }

  @Override
  public Recording open(RecordingId place, List<String> files) {
    return folder.open(files);
  }

  @Override
  public Optional<List<Double>> window() {
    return Optional.of(List.of(0.0, 4.0));
  }

  @Override
  public Map<String, String> events(RecordingId place, Header header) {
    return switch (place.run()) {
      case "3", "4", "7", "8", "11", "12" -> Map.of("T1", "left", "T2", "right");
      case "5", "6", "9", "10", "13", "14" -> Map.of("T1", "fists", "T2", "feet");
      default -> Map.of();
    };
  }

  @Override
  public Comparator<String> classOrder() {
    return Comparator.comparingInt(CLASSES::indexOf);
  }
}
