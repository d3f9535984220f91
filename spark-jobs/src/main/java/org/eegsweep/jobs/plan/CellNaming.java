package org.eegsweep.jobs.plan;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eegsweep.datasets.recording.ReadOptions;
import org.eegsweep.jobs.workspace.Hashes;
import org.eegsweep.jobs.workspace.StoredResult;

/**
 * The metadata in a cell's files that does not affect training: the class names, and the options
 * with which {@code predict} reads a CSV file. Cells that differ only in this metadata are copies
 * of one training run.
 */
record CellNaming(List<String> classes, ReadOptions options) {
  /** An id ends in this many digits of its training hash, by which its copies are found. */
  private static final int SHARED_DIGITS = 12;

  /** Reads the naming of a stored cell. */
  static CellNaming of(StoredResult result, JsonNode settings) {
    Function<String, Optional<String>> option =
        key ->
            Optional.of(settings.path("data").path(key))
                .filter(JsonNode::isTextual)
                .map(JsonNode::asText);
    return new CellNaming(
        result.classes(),
        new ReadOptions(option.apply("rate").map(Double::valueOf), option.apply("markers")));
  }

  /**
   * Returns the suffix that a training hash shares with the ids of all cells that have that hash.
   */
  static String suffix(String idOrHash) {
    return idOrHash.substring(Math.max(0, idOrHash.length() - SHARED_DIGITS));
  }

  String id(String trainingHash) {
    List<String> parts =
        new ArrayList<>(
            List.of(
                trainingHash,
                options.rate().map(Double::toHexString).orElse(""),
                options.markers().orElse("")));
    parts.addAll(classes);
    return Hashes.id(parts).substring(SHARED_DIGITS) + suffix(trainingHash);
  }
}
