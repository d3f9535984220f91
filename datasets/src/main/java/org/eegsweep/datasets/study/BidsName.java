package org.eegsweep.datasets.study;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.common.RecordingId;

/** A BIDS file name such as {@code sub-01_task-mi_run-2_eeg.edf}: entities, then a suffix. */
record BidsName(Map<String, String> entities, String suffix) {
  private static final Pattern ELSEWHERE =
      Pattern.compile("(?i)(^|/)(derivatives|sourcedata|code)/");

  static BidsName of(String path) {
    List<String> parts = List.of(path.substring(path.lastIndexOf('/') + 1).split("_", -1));
    Map<String, String> entities = new LinkedHashMap<>();
    for (String part : parts.subList(0, parts.size() - 1)) {
      int dash = part.indexOf('-');
      entities.put(dash < 0 ? part : part.substring(0, dash), part.substring(dash + 1));
    }
    return new BidsName(entities, parts.get(parts.size() - 1).toLowerCase(Locale.ROOT));
  }

  /**
   * The recording id of each raw recording among these paths. Entities that differ between
   * recordings, such as the task, are prefixed to the run number: {@code rest_1}.
   */
  static Map<String, RecordingId> places(Collection<String> paths) {
    List<String> raw =
        paths.stream().filter(path -> of(path).isRecording() && !isElsewhere(path)).toList();
    List<Map<String, String>> all = raw.stream().map(path -> of(path).entities()).toList();
    List<String> varying =
        all.stream()
            .flatMap(entities -> entities.keySet().stream())
            .distinct()
            .filter(key -> !Set.of("sub", "ses", "run", "split").contains(key))
            .filter(key -> all.stream().map(e -> e.getOrDefault(key, "")).distinct().count() > 1)
            .toList();
    return raw.stream().collect(Collectors.toMap(path -> path, path -> of(path).place(varying)));
  }

  /** Whether a path is in one of the folders that hold no raw recordings. */
  static boolean isElsewhere(String path) {
    return ELSEWHERE.matcher(path).find();
  }

  boolean isRecording() {
    return entities.containsKey("sub") && suffix.matches("i?eeg\\.(edf|bdf|gdf|vhdr|set|fif|xdf)");
  }

  /**
   * Whether this sidecar applies to the recording, which it does if the recording has all of its
   * entities.
   */
  boolean appliesTo(BidsName recording) {
    return recording.entities().entrySet().containsAll(entities.entrySet());
  }

  private RecordingId place(List<String> varying) {
    String run =
        Stream.concat(varying.stream(), Stream.of("run"))
            .filter(entities::containsKey)
            .map(key -> Labels.of(entities.getOrDefault(key, "")))
            .collect(Collectors.joining("_"));
    return new RecordingId(
        entities.getOrDefault("sub", RecordingId.ONLY),
        entities.getOrDefault("ses", RecordingId.ONLY),
        run.isEmpty() ? RecordingId.ONLY : run);
  }
}
