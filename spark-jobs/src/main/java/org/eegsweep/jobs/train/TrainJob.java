package org.eegsweep.jobs.train;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.eegsweep.jobs.spark.Provenance;
import org.eegsweep.jobs.spark.TaskRunner;
import org.eegsweep.jobs.workspace.StoredResult;
import org.eegsweep.jobs.workspace.Workspace;

/**
 * Trains cells until each has a result. Spark gives a job up when one task has lost its executor
 * several times, as a cell does that the system kills for its memory. Here that costs only the
 * cell.
 */
public record TrainJob(TaskRunner runner, Workspace workspace) {

  /** {@code answers} hears of each task once. */
  public void run(List<TrainTask> tasks, BiConsumer<TrainTask, TrainTask.Answer> answers)
      throws IOException {
    Set<String> settled = new HashSet<>();
    BiConsumer<TrainTask, TrainTask.Answer> once =
        (task, answer) -> {
          if (settled.add(task.id())) {
            answers.accept(task, answer);
          }
        };
    List<TrainTask> suspects = new ArrayList<>();
    List<TrainTask> left = tasks;
    while (!left.isEmpty()) {
      List<TrainTask> given = left;
      attempt(given, once).map(crash -> given.get(crash.task())).ifPresent(suspects::add);
      left =
          given.stream()
              .filter(task -> !settled.contains(task.id()) && !suspects.contains(task))
              .toList();
    }
    // An executor takes all of its cells with it, so only one that crashes alone is to blame.
    for (TrainTask suspect : suspects) {
      Optional<TaskRunner.Crash> crash = attempt(List.of(suspect), once);
      if (crash.isPresent()) {
        once.accept(suspect, blame(suspect, crash.get()));
      }
    }
  }

  private Optional<TaskRunner.Crash> attempt(
      List<TrainTask> tasks, BiConsumer<TrainTask, TrainTask.Answer> answers) throws IOException {
    try {
      runner.run("train", tasks, answers);
      return Optional.empty();
    } catch (TaskRunner.Crash crash) {
      return Optional.of(crash);
    }
  }

  private TrainTask.Answer blame(TrainTask task, TaskRunner.Crash crash) throws IOException {
    CellContext context = CellContext.of(task, workspace);
    String cause =
        "%s on every try (%s). Its log has the cause. If it ran out of memory, use a smaller batch, or raise spark.executor.memory and spark.executor.memoryOverhead with --conf."
            .formatted(StoredResult.EXECUTOR_DIED, crash.reason());
    CellContext.Effort effort =
        new CellContext.Effort(
            System.currentTimeMillis(), 0, 0, Map.of("version", Provenance.VERSION));
    context.commit(workspace, context.failed(cause, effort), Map.of());
    return new TrainTask.Answer(task.committed(workspace), List.of());
  }
}
