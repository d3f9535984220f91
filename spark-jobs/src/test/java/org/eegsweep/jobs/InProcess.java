package org.eegsweep.jobs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.jobs.plan.Planner;
import org.eegsweep.jobs.plan.RecordingDigests;
import org.eegsweep.jobs.prepare.PrepareTask;
import org.eegsweep.jobs.spec.SettingChange;
import org.eegsweep.jobs.spec.Spec;
import org.eegsweep.jobs.train.CellCopies;
import org.eegsweep.jobs.train.TrainTask;
import org.eegsweep.jobs.workspace.StoredResult;
import org.eegsweep.jobs.workspace.Workspace;
import org.eegsweep.training.engine.Engines;

/** Settles plans through the real tasks and engine, without Spark's start. */
public record InProcess(Path folder) {
  private static final Configuration HADOOP = new Configuration(false);

  public static Plan plan(Path spec, String... changes) {
    return Plan.of(
        Spec.read(spec, Stream.of(changes).map(SettingChange::parse).toList()),
        new Planner(Optional.empty(), HADOOP));
  }

  public CellIndex read(Plan plan) throws IOException {
    RecordingDigests digests = RecordingDigests.read(plan, workspace());
    digests.completeHere();
    return CellIndex.read(plan, digests, workspace());
  }

  /** Trains what is missing, in the plan's order, and tells of each result. */
  public CellIndex train(Plan plan, Consumer<StoredResult> results) throws IOException {
    CellIndex cellIndex = read(plan);
    while (!cellIndex.pending().isEmpty()) {
      for (PrepareTask task : PrepareTask.allFor(cellIndex.pending(), cellIndex)) {
        task.run(workspace(), HADOOP);
      }
      CellIndex prepared = read(plan);
      Set<String> hashes = new HashSet<>();
      List<CellIndex.Entry> pending =
          prepared.distinct().stream()
              .filter(line -> prepared.result(line).isEmpty() && hashes.add(line.trainingHash()))
              .toList();
      for (TrainTask task : TrainTask.allFor(pending, prepared, Engines.AUTO, 30)) {
        results.accept(task.run(workspace(), HADOOP).result());
      }
      cellIndex = read(plan);
    }
    CellCopies.commit(cellIndex);
    return cellIndex;
  }

  public Workspace workspace() {
    return Workspace.open(folder.toString(), HADOOP);
  }
}
