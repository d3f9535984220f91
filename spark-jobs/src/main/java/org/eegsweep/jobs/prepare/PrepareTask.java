package org.eegsweep.jobs.prepare;

import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
 * Preprocesses one recording into stored trials, unless they are already stored and intact. Returns
 * whether it prepared them.
 */
public record PrepareTask(
    ResolvedSection data, String preprocessing, String source, String stamp, TrialStore.Key key)
    implements TaskRunner.Task<Boolean> {
  /** A task for each recording that the cells read. */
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
            tasks.computeIfAbsent(
                cellIndex.key(recording),
                key ->
                    new PrepareTask(
                        dataset.settings(),
                        preprocessing,
                        recording.source().json(),
                        recording.stamp(),
                        key));
          }
        });
    return List.copyOf(tasks.values());
  }

  @Override
  public Boolean run(Workspace workspace, Configuration hadoop) throws IOException {
    if (workspace.trials().has(key)) {
      return false;
    }
    try {
      return SharedHeap.OF_THIS_JVM.share(() -> prepare(workspace, hadoop));
    } catch (OutOfMemoryError e) {
      throw new BadInput(
          "Cannot prepare %s: its trials do not fit in the heap. Raise spark.executor.memory (in local mode, spark.driver.memory) with --conf, or use a shorter window, a longer step or fewer electrodes."
              .formatted(RecordingSource.parse(source).describe()),
          e);
    }
  }

  private boolean prepare(Workspace workspace, Configuration hadoop) throws IOException {
    DataReader reader = new DataReader(data.bind(DataSpec.class), hadoop);
    RecordingSource recording = RecordingSource.parse(source);
    Preprocessing steps = Preprocessing.parse(preprocessing);
    PreparedRecording prepared = reader.prepare(steps, recording);
    // If the file has changed, its new content would be stored under the old digest.
    if (!reader.stamp(recording).equals(stamp)) {
      throw new BadInput(
          "Cannot prepare %s: its size or time has changed since the sweep began. Run again once it is at rest."
              .formatted(recording.files()));
    }
    workspace.trials().commit(key, steps, recording, prepared);
    return true;
  }
}
