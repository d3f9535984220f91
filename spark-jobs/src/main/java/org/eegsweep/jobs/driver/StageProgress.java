package org.eegsweep.jobs.driver;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.function.BiConsumer;
import org.eegsweep.jobs.spark.TaskRunner;

/** Counts the tasks of one stage as they end, and reports each step. */
final class StageProgress {
  private final SweepOutput output;
  private final String stage;
  private final int tasks;
  private final double cost;
  private int tasksDone;
  private double costDone;

  StageProgress(SweepOutput output, String stage, int tasks, double cost) {
    this.output = output;
    this.stage = stage;
    this.tasks = tasks;
    this.cost = cost;
    if (tasks > 0) {
      output.progress(stage, 0, tasks, 0);
    }
  }

  /** Runs a job whose tasks cost about the same. */
  static <T extends TaskRunner.Task<R>, R extends Serializable> void run(
      TaskRunner runner,
      String job,
      SweepOutput output,
      String stage,
      List<T> tasks,
      BiConsumer<T, R> answers)
      throws IOException {
    StageProgress progress = new StageProgress(output, stage, tasks.size(), tasks.size());
    runner.run(job, tasks, answers.andThen((task, answer) -> progress.advance(1)));
  }

  void advance(double taskCost) {
    tasksDone++;
    costDone += taskCost;
    output.progress(stage, tasksDone, tasks, Math.min(1, costDone / cost));
  }
}
