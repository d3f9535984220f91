package org.eegsweep.jobs.tracking;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What the server is known to hold of a run.
 *
 * @param params their keys
 * @param tags a hash of the tags that this process has sent; empty if it has sent none
 * @param fingerprint of the content that is wholly logged; empty if none is
 * @param epochs the number of epochs that have been sent while the cell was training
 */
record LoggedRun(
    Info info,
    Set<String> params,
    String tags,
    boolean hasDataset,
    String fingerprint,
    Ending ending,
    int epochs) {
  /** The tag that holds the fingerprint. */
  static final String FINGERPRINT = "eegsweep.logged";

  /** What never changes in a run. */
  record Info(String id, String artifactUri, long start) {
    static Info of(JsonNode info) {
      return new Info(
          info.path("run_id").asText(),
          info.path("artifact_uri").asText(),
          info.path("start_time").asLong());
    }
  }

  /** What a run's last request sets: its status, its end time and its name. */
  record Ending(String status, long time, String name) {
    static final Ending NONE = new Ending(RunContent.Status.RUNNING.name(), 0, "");

    static Ending of(RunContent content) {
      return new Ending(content.status().name(), content.times().end(), content.shortName());
    }
  }

  /** Reads a run of a search's answer. */
  static LoggedRun of(JsonNode run, Map<String, String> tags) {
    JsonNode info = run.path("info");
    Set<String> params =
        pairs(run.path("data").path("params")).keySet().stream()
            .map(String::intern)
            .collect(Collectors.toUnmodifiableSet());
    return new LoggedRun(
        Info.of(info),
        params,
        "",
        !run.path("inputs").path("dataset_inputs").isEmpty(),
        tags.getOrDefault(FINGERPRINT, ""),
        new Ending(
            info.path("status").asText(),
            info.path("end_time").asLong(),
            info.path("run_name").asText()),
        0);
  }

  static Map<String, String> pairs(JsonNode list) {
    Map<String, String> pairs = new HashMap<>();
    list.forEach(pair -> pairs.put(pair.path("key").asText(), pair.path("value").asText()));
    return pairs;
  }

  boolean shows(RunContent content) {
    return fingerprint.equals(content.fingerprint()) && ending.equals(Ending.of(content));
  }
}
