package org.eegsweep.datasets.trials;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eegsweep.datasets.common.Json;
import org.eegsweep.datasets.common.RecordingId;

/**
 * A small reference to one recording. It is sent to executors as {@link #json}.
 *
 * @param files all of the recording's files, the main one first; empty if it is synthetic
 * @param labels the class index of each event that is a cue
 * @param shared how many cues fall on the sample of an earlier one, and so produce no trial
 * @param layout a hash of the header's rates and units of the chosen channels, its segments and its
 *     cues. The hash covers every setting that changes how a file is read.
 */
public record RecordingSource(
    RecordingId place, List<String> files, Map<String, Integer> labels, int shared, String layout) {
  public RecordingSource {
    files = List.copyOf(files);
    labels = Collections.unmodifiableMap(new TreeMap<>(labels));
  }

  public static RecordingSource parse(String json) {
    return Json.read(json, RecordingSource.class);
  }

  public String json() {
    return Json.write(this);
  }

  /**
   * The recording's id and the classes of its events, with no path. Together with {@link #layout},
   * {@code DataReader.digest} and {@link Preprocessing#identity}, this string determines the
   * prepared trials.
   */
  public String identity() {
    return Json.write(List.of(place.subject(), place.session(), place.run(), labels))
        + (shared > 0 ? " less " + shared : "");
  }

  /** A name for messages: the recording's main file, or its id if it has no files. */
  public String describe() {
    return files.isEmpty()
        ? "subject %s, session %s, run %s".formatted(place.subject(), place.session(), place.run())
        : files.get(0);
  }
}
