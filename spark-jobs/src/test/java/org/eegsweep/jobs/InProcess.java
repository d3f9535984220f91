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
import org.eegsweep.jobs.plan.Digests;
import org.eegsweep.jobs.plan.Ledger;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.jobs.plan.Planner;
import org.eegsweep.jobs.spark.FoundCells;
import org.eegsweep.jobs.spark.PrepareTask;
import org.eegsweep.jobs.spark.TrainTask;
import org.eegsweep.jobs.spec.Change;
import org.eegsweep.jobs.spec.Spec;
import org.eegsweep.jobs.workspace.Result;
import org.eegsweep.jobs.workspace.Workspace;
import org.eegsweep.training.engine.Engines;

/** Settles plans through the real tasks and engine, without Spark's start. */
public record InProcess(Path folder) {
  private static final Configuration HADOOP = new Configuration(false);

  public static Plan plan(Path spec, String... changes) {
    return Plan.of(
        Spec.read(spec, Stream.of(changes).map(Change::parse).toList()),
        new Planner(Optional.empty(), HADOOP));
  }

  public Ledger read(Plan plan) throws IOException {
    Digests digests = Digests.read(plan, workspace());
    digests.completeHere();
    return Ledger.read(plan, digests, workspace());
  }

  /** Trains what is missing, in the plan's order, and tells of each result. */
  public Ledger train(Plan plan, Consumer<Result> results) throws IOException {
    Ledger ledger = read(plan);
    while (!ledger.pending().isEmpty()) {
      for (PrepareTask task : PrepareTask.allFor(ledger.pending(), ledger)) {
        task.run(workspace(), HADOOP);
      }
      Ledger prepared = read(plan);
      Set<String> hashes = new HashSet<>();
      List<Ledger.Line> pending =
          prepared.distinct().stream()
              .filter(line -> prepared.result(line).isEmpty() && hashes.add(line.trainingHash()))
              .toList();
      for (TrainTask task : TrainTask.allFor(pending, prepared, Engines.AUTO, 30)) {
        results.accept(task.run(workspace(), HADOOP).result());
      }
      ledger = read(plan);
    }
    FoundCells.commit(ledger);
    return ledger;
  }

  public Workspace workspace() {
    return Workspace.open(folder.toString(), HADOOP);
  }
}
