package org.eegsweep.jobs.doctor;

import java.io.IOException;
import java.io.Serializable;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.eegsweep.jobs.spark.GpuResources;
import org.eegsweep.jobs.spark.TaskRunner;
import org.eegsweep.jobs.workspace.Location;
import org.eegsweep.jobs.workspace.Workspace;
import scala.collection.JavaConverters;

/** Checks each executor of a running cluster. */
public final class ClusterCheckup {
  /** Long enough for a task to hold its slot until every other slot has been given one. */
  private static final long HOLD_MILLIS = 1000;

  private static final int ROUNDS = 5;

  /** An executor's findings, under a heading that names it. */
  public record Answer(String executor, String heading, List<Finding> findings)
      implements Serializable {}

  private record Probe(Checkup checkup) implements TaskRunner.Task<Answer> {
    /** An executor is checked once for each GPU, however many tasks it gets. */
    private static final Map<String, Answer> DONE = new ConcurrentHashMap<>();

    @Override
    public Answer run(Workspace workspace, Configuration hadoop) {
      SparkEnv spark = SparkEnv.get();
      String heading =
          "Executor %s on %s%s"
              .formatted(
                  spark.executorId(),
                  spark.blockManager().blockManagerId().host(),
                  GpuResources.ofThisTask().map(gpu -> ", GPU " + gpu).orElse(""));
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(HOLD_MILLIS));
      return DONE.computeIfAbsent(
          heading, unused -> new Answer(spark.executorId(), heading, checkup.findings()));
    }
  }

  private ClusterCheckup() {}

  /**
   * Spark cannot aim a task at an executor, so each round has a task for every core, until all
   * executors that have registered have answered.
   */
  public static List<Answer> run(SparkContext spark, Checkup checkup) throws IOException {
    Map<String, Answer> answers = new TreeMap<>();
    Workspace unused = new Workspace(Location.of("/", spark.hadoopConfiguration()));
    try (TaskRunner runner =
        new TaskRunner(
            () -> new TaskRunner.Borrowed(spark, spark.hadoopConfiguration()),
            "executors",
            unused)) {
      for (int round = 0;
          round < 2 || (round < ROUNDS && !unchecked(spark, answers.values()).isEmpty());
          round++) {
        runner.run(
            "check",
            Collections.nCopies(spark.defaultParallelism(), new Probe(checkup)),
            (Probe probe, Answer answer) -> answers.put(answer.heading(), answer));
      }
    }
    Finding idle =
        new Finding(
            "Tasks",
            Finding.Level.FAILED,
            "it was given none",
            "Check that its cores and GPUs suffice for one task.");
    return Stream.concat(
            answers.values().stream(),
            unchecked(spark, answers.values()).stream()
                .map(id -> new Answer(id, "Executor " + id, List.of(idle))))
        .toList();
  }

  private static List<String> unchecked(SparkContext spark, Collection<Answer> answers) {
    return JavaConverters.seqAsJavaList(spark.getExecutorIds()).stream()
        .filter(id -> answers.stream().noneMatch(answer -> answer.executor().equals(id)))
        .toList();
  }
}
