package org.eegsweep.jobs.prepare;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.DataReader;
import org.eegsweep.datasets.spec.DataSpec;
import org.eegsweep.datasets.trials.PreparedRecording;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.datasets.trials.RecordingSource;
import org.eegsweep.jobs.executor.SharedHeap;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.plan.PlannedData;
import org.eegsweep.jobs.plan.RecordingDigests;
import org.eegsweep.jobs.plan.ResolvedSection;
import org.eegsweep.jobs.spark.TaskRunner;
import org.eegsweep.jobs.workspace.TrialStore;
import org.eegsweep.jobs.workspace.Workspace;

/**
 * Preprocesses a recording, or a session that is aligned, into stored trials, unless they are
 * already stored and intact. Returns whether it prepared any.
 */
public record PrepareTask(ResolvedSection data, String preprocessing, List<Part> parts)
    implements TaskRunner.Task<Boolean> {
  /** One recording, with where its trials go. */
  public record Part(String source, String stamp, TrialStore.Key key) implements Serializable {}

  /** The tasks for all recordings that the cells read. */
  public static List<PrepareTask> allFor(List<CellIndex.Entry> lines, CellIndex cellIndex) {
    Map<PlannedData, Set<String>> subjects = new LinkedHashMap<>();
    for (CellIndex.Entry line : lines) {
      subjects
          .computeIfAbsent(line.cell().row().dataset(), unused -> new HashSet<>())
          .addAll(line.cell().fold().subjects());
    }
    Map<TrialStore.Key, PrepareTask> tasks = new LinkedHashMap<>();
    subjects.forEach(
        (dataset, needed) -> {
          String preprocessing = dataset.survey().preprocessing().json();
          for (RecordingDigests.Stamped recording : cellIndex.digests().of(dataset, needed)) {
            List<RecordingDigests.Stamped> together = cellIndex.digests().preparedWith(recording);
            tasks.computeIfAbsent(
                cellIndex.key(together.get(0)),
                key ->
                    new PrepareTask(
                        dataset.settings(),
                        preprocessing,
                        together.stream()
                            .map(
                                each ->
                                    new Part(
                                        each.source().json(), each.stamp(), cellIndex.key(each)))
                            .toList()));
          }
        });
    return List.copyOf(tasks.values());
  }

  /** Identifies the task. */
  public TrialStore.Key key() {
    return parts.get(0).key();
  }

  @Override
  public Boolean run(Workspace workspace, Configuration hadoop) throws IOException {
    List<Part> missing = new ArrayList<>();
    for (Part part : parts) {
      if (!workspace.trials().has(part.key())) {
        missing.add(part);
      }
    }
    try {
      return !missing.isEmpty()
          && SharedHeap.OF_THIS_JVM.share(() -> prepare(missing, workspace, hadoop));
    } catch (OutOfMemoryError e) {
      throw new BadInput(
          "Cannot prepare %s: its trials do not fit in the heap. Raise spark.executor.memory (in local mode, spark.driver.memory) with --conf, or use a shorter window, a longer step or fewer electrodes."
              .formatted(RecordingSource.parse(missing.get(0).source()).describe()),
          e);
    }
  }

  private boolean prepare(List<Part> missing, Workspace workspace, Configuration hadoop)
      throws IOException {
    DataReader reader = new DataReader(data.bind(DataSpec.class), hadoop);
    Preprocessing steps = Preprocessing.parse(preprocessing);
    Function<RecordingSource, PreparedRecording> preparer =
        reader.preparer(
            steps, parts.stream().map(part -> RecordingSource.parse(part.source())).toList());
    for (Part part : missing) {
      RecordingSource recording = RecordingSource.parse(part.source());
      PreparedRecording prepared = preparer.apply(recording);
      parts.forEach(read -> requireUnchanged(read, reader));
      workspace.trials().commit(part.key(), steps, recording, prepared);
    }
    return true;
  }

  /** If a file has changed, its new content would be stored under the old digest. */
  private static void requireUnchanged(Part part, DataReader reader) {
    RecordingSource recording = RecordingSource.parse(part.source());
    if (!reader.stamp(recording).equals(part.stamp())) {
      throw new BadInput(
          "Cannot prepare %s: its size or time has changed since the sweep began. Run again once it is at rest."
              .formatted(recording.files()));
    }
  }
}
