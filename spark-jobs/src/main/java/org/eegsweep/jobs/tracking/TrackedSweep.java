package org.eegsweep.jobs.tracking;

import java.util.Map;

/**
 * A sweep as MLflow knows it.
 *
 * @param source its spec's file
 * @param experiment several sweeps may share one
 */
public record TrackedSweep(String name, String source, String experiment) {
  /** The tag that tells a sweep's runs from those of others in its experiment. */
  static final String TAG = "eegsweep.sweep";

  public static TrackedSweep of(String name, String source, Map<String, String> environment) {
    String chosen = environment.getOrDefault("MLFLOW_EXPERIMENT_NAME", "");
    return new TrackedSweep(name, source, chosen.isBlank() ? name : chosen);
  }

  /** A run without the tag belongs to the sweep that the experiment is named after. */
  boolean owns(Map<String, String> tags) {
    return tags.getOrDefault(TAG, experiment).equals(name);
  }
}
