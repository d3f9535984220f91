package org.eegsweep.jobs.workspace;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A cell's outcome: its {@code result.json} without the settings. The field names are part of the
 * stored format.
 *
 * @param failure the cause of the failure, or null
 * @param metrics the test metrics by name; empty if the cell failed. A search trial's stop has its
 *     validation scores and {@code epochs} instead.
 * @param confusion {@code [true class][predicted class]}
 * @param resumedEpoch the epoch of the checkpoint from which the last attempt resumed, or 0
 * @param started in milliseconds since 1970, as is {@code ended}
 * @param provenance the code, engine and machine
 */
public record StoredResult(
    String cell,
    String status,
    @Nullable String failure,
    String subject,
    String fold,
    long seed,
    Map<String, Double> metrics,
    List<String> classes,
    int[][] confusion,
    int testedEpoch,
    int resumedEpoch,
    long parameters,
    int trainExamples,
    int validationExamples,
    int testExamples,
    double trainSeconds,
    long started,
    long ended,
    Map<String, String> provenance)
    implements Serializable {
  public static final String FINISHED = "finished";
  public static final String FAILED = "failed";

  /**
   * This and {@link #EXECUTOR_DIED} are the prefixes of failure messages that point to the machine
   * rather than the settings.
   */
  public static final String OUT_OF_MEMORY = "Out of memory";

  public static final String EXECUTOR_DIED = "Its executor died";

  /** Whether the cell ran out of memory, or lost its executor, which may have run out of memory. */
  public boolean lackedMemory() {
    return failure != null
        && (failure.startsWith(OUT_OF_MEMORY) || failure.startsWith(EXECUTOR_DIED));
  }

  @JsonIgnore
  public boolean isFinished() {
    return status.equals(FINISHED);
  }

  /** Returns this result with another cell id and other class names, for a copy of the cell. */
  public StoredResult renamed(String id, List<String> names) {
    return with(id, metrics, names);
  }

  /** Returns this result with one more metric. */
  public StoredResult withMetric(String name, double value) {
    Map<String, Double> more = new LinkedHashMap<>(metrics);
    more.put(name, value);
    return with(cell, more, classes);
  }

  /** The number of classes among the tested examples. */
  public long testedClasses() {
    return Stream.of(confusion).filter(row -> IntStream.of(row).sum() > 0).count();
  }

  private StoredResult with(String id, Map<String, Double> scores, List<String> names) {
    return new StoredResult(
        id,
        status,
        failure,
        subject,
        fold,
        seed,
        scores,
        names,
        confusion,
        testedEpoch,
        resumedEpoch,
        parameters,
        trainExamples,
        validationExamples,
        testExamples,
        trainSeconds,
        started,
        ended,
        provenance);
  }
}
