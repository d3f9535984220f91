package org.eegsweep.datasets.trials;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
 * @param shuffled with {@code data.shuffle}, the class that each trial gets in place of its own, by
 *     trial number
 * @param reading whatever else decides which signal is read from the files, such as an array's
 *     axes; mostly empty
 */
public record RecordingSource(
    RecordingId place,
    List<String> files,
    Map<String, Integer> labels,
    int shared,
    String layout,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<Integer, Integer> shuffled,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) String reading) {
  public RecordingSource(
      RecordingId place,
      List<String> files,
      Map<String, Integer> labels,
      int shared,
      String layout,
      Map<Integer, Integer> shuffled) {
    this(place, files, labels, shared, layout, shuffled, "");
  }

  public RecordingSource {
    reading = Objects.requireNonNullElse(reading, "");
    files = List.copyOf(files);
    labels = Collections.unmodifiableMap(new TreeMap<>(labels));
    shuffled =
        Collections.unmodifiableMap(new TreeMap<>(Objects.requireNonNullElse(shuffled, Map.of())));
  }

  /** Returns a copy whose trials get these classes, by trial number. */
  public RecordingSource withShuffled(Map<Integer, Integer> classes) {
    return new RecordingSource(place, files, labels, shared, layout, classes, reading);
  }

  /** Returns an example of this recording with its shuffled class, if it has one. */
  public TrialInfo relabel(TrialInfo info) {
    Integer label = shuffled.get(info.trial());
    return label == null
        ? info
        : new TrialInfo(
            info.place(),
            info.trial(),
            info.position(),
            info.onset(),
            label,
            info.offset(),
            info.samples());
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
        + (shared > 0 ? " less " + shared : "")
        + (shuffled.isEmpty() ? "" : " shuffled " + shuffled)
        + reading;
  }

  /** A name for messages: the recording's main file, or its id if it has no files. */
  public String describe() {
    return files.isEmpty() ? place.describe() : files.get(0);
  }
}
