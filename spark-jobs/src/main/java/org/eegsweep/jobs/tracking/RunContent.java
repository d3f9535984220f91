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
 * The desired content of one MLflow run.
 *
 * @param identity the tag that uniquely identifies the run in its experiment
 * @param parent the run under which MLflow's UI nests this run; created empty if it is missing
 * @param cell the committed cell whose curves and files are logged
 * @param live the epochs so far of a cell that is still training
 * @param files further artifacts, by name. The fingerprint omits them, so a tag must change
 *     whenever they do.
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
    Map<String, byte[]> files,
    Optional<Dataset> dataset) {
  public static final String CELL = "eegsweep.cell";
  public static final String SUMMARY = "eegsweep.summary";
  public static final String REPORT = "eegsweep.report";

  /** The names match MLflow's run statuses. */
  public enum Status {
    RUNNING,
    FINISHED,
    FAILED
  }

  public record Times(long start, long end) {}

  /** What MLflow's Dataset column shows: a data set under the settings of {@code data}. */
  public record Dataset(String name, Map<String, String> settings) {
    String digest() {
      return Hashes.id(List.of(new TreeMap<>(settings).toString())).substring(0, 8);
    }
  }

  String shortName() {
    return MlflowConnection.cut(name, 250);
  }

  /** A hash that changes whenever the run needs an update. */
  String fingerprint() {
    String above = parent.map(entry -> entry.identity().getValue()).orElse("");
    return Hashes.id(
        Stream.of(name, new TreeMap<>(tags), new TreeMap<>(metrics), status, times, above)
            .map(Object::toString)
            .toList());
  }
}
