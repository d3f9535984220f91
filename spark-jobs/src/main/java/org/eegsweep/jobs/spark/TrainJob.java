package org.eegsweep.jobs.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.eegsweep.jobs.workspace.Result;
import org.eegsweep.jobs.workspace.Workspace;

/**
 * Trains cells until each has a result. Spark gives a job up when one task has lost its executor
 * several times, as a cell does that the system kills for its memory. Here that costs only the
 * cell.
 */
public record TrainJob(Cluster cluster, Workspace workspace) {

  /** {@code answers} hears of each task once. */
  public void run(List<TrainTask> tasks, BiConsumer<TrainTask, TrainTask.Answer> answers)
      throws IOException {
    Set<String> settled = ConcurrentHashMap.newKeySet();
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
      Optional<Cluster.Crash> crash = attempt(List.of(suspect), once);
      if (crash.isPresent()) {
        once.accept(suspect, blame(suspect, crash.get()));
      }
    }
  }

  private Optional<Cluster.Crash> attempt(
      List<TrainTask> tasks, BiConsumer<TrainTask, TrainTask.Answer> answers) throws IOException {
    try {
      cluster.run("train", tasks, answers);
      return Optional.empty();
    } catch (Cluster.Crash crash) {
      return Optional.of(crash);
    }
  }

  private TrainTask.Answer blame(TrainTask task, Cluster.Crash crash) throws IOException {
    Setup setup = Setup.of(task);
    String cause =
        "%s on every try (%s). It may be out of memory: use a smaller batch, or raise spark.executor.memory and spark.executor.memoryOverhead with --conf."
            .formatted(Result.EXECUTOR_DIED, crash.reason());
    Setup.Effort effort =
        new Setup.Effort(System.currentTimeMillis(), 0, 0, Map.of("version", Release.VERSION));
    setup.commit(workspace, setup.failed(cause, effort), Map.of());
    return new TrainTask.Answer(task.committed(workspace), List.of());
  }
}
