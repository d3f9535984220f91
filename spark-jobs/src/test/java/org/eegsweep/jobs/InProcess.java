package org.eegsweep.jobs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.jobs.plan.Digests;
import org.eegsweep.jobs.plan.Ledger;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.jobs.plan.Planner;
import org.eegsweep.jobs.spark.PrepareTask;
import org.eegsweep.jobs.spark.TrainTask;
import org.eegsweep.jobs.spec.Spec;
import org.eegsweep.jobs.workspace.Result;
import org.eegsweep.jobs.workspace.Workspace;
import org.eegsweep.training.engine.Engines;

/** Settles plans through the real tasks and engine, without Spark's start. */
public record InProcess(Path folder) {
  private static final Configuration HADOOP = new Configuration(false);

  public static Plan plan(Path spec) {
    return Plan.of(Spec.read(spec, List.of()), new Planner(Optional.empty(), HADOOP));
  }

  public Ledger read(Plan plan) throws IOException {
    Digests digests = Digests.read(plan, workspace());
    digests.completeHere();
    return Ledger.read(plan, digests, workspace().cells());
  }

  /** Trains what is missing, in the plan's order, and tells of each result. */
  public Ledger train(Plan plan, Consumer<Result> results) throws IOException {
    Ledger ledger = read(plan);
    List<Ledger.Line> pending =
        ledger.distinct().stream().filter(line -> ledger.result(line).isEmpty()).toList();
    for (PrepareTask task : PrepareTask.allFor(pending, ledger.digests())) {
      task.run(workspace(), HADOOP);
    }
    for (TrainTask task : TrainTask.allFor(pending, ledger, Engines.AUTO, 30)) {
      Result result = task.run(workspace(), HADOOP).result();
      results.accept(result);
      ledger.record(result);
    }
    return ledger;
  }

  public Workspace workspace() {
    return Workspace.open(folder.toString(), HADOOP);
  }
}
