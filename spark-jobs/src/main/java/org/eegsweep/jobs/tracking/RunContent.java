package org.eegsweep.jobs.tracking;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eegsweep.jobs.workspace.AtomicFolder;
import org.eegsweep.jobs.workspace.Hashes;
import org.eegsweep.training.loop.Epoch;

/**
 * What one MLflow run should hold.
 *
 * @param identity the tag that tells it from every other run of the experiment
 * @param parent the run under which MLflow's UI shows it; made, empty, if it is missing
 * @param cell the committed cell whose curves and files it gets
 * @param live the epochs so far of a cell that is still training
 * @param files further artifacts, by name. A tag must change whenever they do.
 * @param times in milliseconds since 1970
 */
public record RunContent(
    Map.Entry<String, String> identity,
    String name,
    Map<String, String> params,
    Map<String, String> tags,
    Map<String, Double> metrics,
    Status status,
    Times times,
    Optional<RunContent> parent,
    Optional<AtomicFolder> cell,
    List<Epoch> live,
    Map<String, byte[]> files) {
  public static final String CELL = "eegsweep.cell";
  public static final String SUMMARY = "eegsweep.summary";
  public static final String REPORT = "eegsweep.report";

  /** Named as MLflow names them. */
  public enum Status {
    RUNNING,
    FINISHED,
    FAILED
  }

  public record Times(long start, long end) {}

  /** Changes whenever the run has to. */
  String fingerprint() {
    String above = parent.map(entry -> entry.identity().getValue()).orElse("");
    return Hashes.id(
        Stream.of(name, new TreeMap<>(tags), new TreeMap<>(metrics), status, times, above)
            .map(Object::toString)
            .toList());
  }
}
