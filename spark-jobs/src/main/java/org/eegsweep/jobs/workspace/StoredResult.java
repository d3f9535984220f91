package org.eegsweep.jobs.workspace;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What became of a cell: its {@code result.json}, less the settings. These names are stored.
 *
 * @param failure its cause, or null
 * @param metrics on the test part, by name; none if it failed. A stop of a search's trial has its
 *     validation scores and {@code epochs} instead.
 * @param confusion {@code [true class][predicted class]}
 * @param resumedEpoch the epoch of the checkpoint from which its last try went on, or 0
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

  /** How the failures start that say something of the machine, and nothing of the settings. */
  public static final String OUT_OF_MEMORY = "Out of memory";

  public static final String EXECUTOR_DIED = "Its executor died";

  /** Whether it failed for want of memory, or with an executor that may have lacked it. */
  public boolean lackedMemory() {
    return failure != null
        && (failure.startsWith(OUT_OF_MEMORY) || failure.startsWith(EXECUTOR_DIED));
  }

  @JsonIgnore
  public boolean isFinished() {
    return status.equals(FINISHED);
  }

  /** The same result, as that of a copy with another id and other names for its classes. */
  public StoredResult renamed(String id, List<String> names) {
    return new StoredResult(
        id,
        status,
        failure,
        subject,
        fold,
        seed,
        metrics,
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
