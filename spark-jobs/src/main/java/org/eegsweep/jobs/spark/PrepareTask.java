package org.eegsweep.jobs.spark;

import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.Data;
import org.eegsweep.datasets.DataSpec;
import org.eegsweep.datasets.Prepared;
import org.eegsweep.datasets.Preprocessing;
import org.eegsweep.datasets.Source;
import org.eegsweep.jobs.plan.Dataset;
import org.eegsweep.jobs.plan.Digests;
import org.eegsweep.jobs.plan.Ledger;
import org.eegsweep.jobs.plan.Settled;
import org.eegsweep.jobs.workspace.TrialStore;
import org.eegsweep.jobs.workspace.Workspace;

/** Turns one recording into stored trials, unless they are there and whole. Says if it did. */
public record PrepareTask(
    Settled data, String preprocessing, String source, String stamp, TrialStore.Key key)
    implements Cluster.Task<Boolean> {
  /** A task for each recording that the cells read. */
  public static List<PrepareTask> allFor(List<Ledger.Line> lines, Ledger ledger) {
    Map<Dataset, Set<String>> subjects = new LinkedHashMap<>();
    for (Ledger.Line line : lines) {
      subjects
          .computeIfAbsent(line.cell().row().dataset(), unused -> new HashSet<>())
          .addAll(line.cell().fold().subjects());
    }
    Map<TrialStore.Key, PrepareTask> tasks = new LinkedHashMap<>();
    subjects.forEach(
        (dataset, needed) -> {
          String preprocessing = dataset.survey().preprocessing().json();
          for (Digests.Stamped recording : ledger.digests().of(dataset, needed)) {
            tasks.computeIfAbsent(
                ledger.key(recording),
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
      return Heap.OF_THIS_JVM.share(() -> prepare(workspace, hadoop));
    } catch (OutOfMemoryError e) {
      throw new BadInput(
          "Cannot prepare %s: its trials do not fit in the heap. Raise spark.executor.memory (in local mode, spark.driver.memory) with --conf, or use a shorter window, a longer step or fewer electrodes."
              .formatted(Source.parse(source).describe()),
          e);
    }
  }

  private boolean prepare(Workspace workspace, Configuration hadoop) throws IOException {
    Data reader = new Data(data.bind(DataSpec.class), hadoop);
    Source recording = Source.parse(source);
    Preprocessing steps = Preprocessing.parse(preprocessing);
    Prepared prepared = reader.prepare(steps, recording);
    // Otherwise new content would be stored under the old one's digest.
    if (!reader.stamp(recording).equals(stamp)) {
      throw new BadInput(
          "Cannot prepare %s: its size or time has changed since the sweep began. Run again once it is at rest."
              .formatted(recording.files()));
    }
    workspace.trials().commit(key, steps, recording, prepared);
    return true;
  }
}
