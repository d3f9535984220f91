package org.eegsweep.jobs.spark;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkException;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.eegsweep.core.BadInput;
import org.eegsweep.jobs.executor.TrialCache;
import org.eegsweep.jobs.workspace.Workspace;
import org.jspecify.annotations.Nullable;
import scala.collection.JavaConverters;
import scala.concurrent.ExecutionContext;
import scala.reflect.ClassTag;
import scala.runtime.BoxedUnit;
import scala.util.Try;

/**
 * Runs tasks on a borrowed Spark context, which it asks for with the first of them and never stops.
 * The caller's job group and scheduler pool hold for its jobs.
 */
public final class TaskRunner implements AutoCloseable {
  /** A piece of work for an executor. The task and its answer are small, and hold no signal. */
  public interface Task<R extends Serializable> extends Serializable {
    R run(Workspace workspace, Configuration hadoop) throws IOException;
  }

  /** Spark aborted a job, since one task lost its executor too often. */
  public static final class Crash extends IOException {
    /** Spark names the task only in its message. */
    private static final Pattern ABORT =
        Pattern.compile(
            "Task (\\d+) in stage \\S+ failed \\d+ times, .*ExecutorLostFailure .*?Reason: (.*)");

    private final int task;
    private final String reason;

    private Crash(String message, MatchResult abort, Throwable cause) {
      super(message, cause);
      this.task = Integer.parseInt(abort.group(1));
      this.reason = abort.group(2).replaceFirst("\\. .*", "");
    }

    /** The index of the task in its job. */
    public int task() {
      return task;
    }

    public String reason() {
      return reason;
    }
  }

  /** A context, with the Hadoop settings that its executors get. */
  public record Borrowed(SparkContext spark, Configuration hadoop) {}

  /** A task's encoded answer, or with an index of −1 the end of the job. */
  private record Arrival(int index, byte[] answer) {}

  private static final String DESCRIPTION = "spark.job.description";
  private static final String INTERRUPT = "spark.job.interruptOnCancel";

  private final Supplier<Borrowed> source;
  private final String sweep;
  private final Workspace workspace;
  private final List<Path> jars = new ArrayList<>();
  private boolean hasTorch;
  private @Nullable SparkContext context;
  private @Nullable Broadcast<SerializableConfiguration> hadoop;

  public TaskRunner(Supplier<Borrowed> source, String sweep, Workspace workspace) {
    this.source = source;
    this.sweep = sweep;
    this.workspace = workspace;
  }

  /**
   * Runs one job, starting its tasks in their order.
   *
   * @param answers is called once for each task as it ends, on the calling thread
   * @throws CancellationException if the job is cancelled in Spark, or the thread is interrupted
   */
  public <T extends Task<R>, R extends Serializable> void run(
      String job, List<T> tasks, BiConsumer<T, R> answers) throws IOException {
    if (tasks.isEmpty()) {
      return;
    }
    BlockingQueue<Arrival> arrivals = new LinkedBlockingQueue<>();
    SimpleFutureAction<BoxedUnit> action = submit(job, tasks, arrivals);
    try {
      for (Arrival next = arrivals.take(); next.index() >= 0; next = arrivals.take()) {
        @SuppressWarnings("unchecked") // A Task<R> has returned it.
        R answer = (R) TaskRdd.decode(next.answer());
        answers.accept(tasks.get(next.index()), answer);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw cancelled(job, e);
    } finally {
      if (!action.isCompleted()) {
        action.cancel();
      }
    }
    Try<BoxedUnit> outcome = action.value().get();
    if (outcome.isFailure()) {
      explain(job, outcome.failed().get());
    }
  }

  /**
   * Gives the executors the torch engine's jars before the next job. Only the first call asks for
   * them.
   */
  public void addTorch(ExtensionJars.Work<List<Path>> missing) throws IOException {
    if (!hasTorch) {
      jars.addAll(missing.run());
      hasTorch = true;
    }
  }

  @Override
  public void close() {
    if (hadoop != null && context != null && !context.isStopped()) {
      hadoop.destroy();
      // In local mode this process is the executor.
      TrialCache.OF_THIS_JVM.clear();
    }
  }

  private SimpleFutureAction<BoxedUnit> submit(
      String job, List<? extends Task<?>> tasks, BlockingQueue<Arrival> arrivals) {
    if (context == null || hadoop == null) {
      Borrowed borrowed = source.get();
      context = borrowed.spark();
      hadoop =
          context.broadcast(
              new SerializableConfiguration(borrowed.hadoop()),
              ClassTag.apply(SerializableConfiguration.class));
    }
    for (Path jar : jars) {
      context.addJar(jar.toUri().toString());
    }
    jars.clear();
    String description = context.getLocalProperty(DESCRIPTION);
    String interrupt = context.getLocalProperty(INTERRUPT);
    try {
      context.setLocalProperty(DESCRIPTION, job + " " + sweep);
      context.setLocalProperty(INTERRUPT, "true");
      SimpleFutureAction<BoxedUnit> action =
          context.submitJob(
              new TaskRdd(context, tasks, workspace.root().path().toString(), hadoop),
              new TaskRdd.First(),
              JavaConverters.asScalaBuffer(
                  IntStream.range(0, tasks.size()).<Object>mapToObj(i -> i).toList()),
              (index, answer) -> {
                arrivals.add(new Arrival((Integer) index, answer));
                return BoxedUnit.UNIT;
              },
              () -> BoxedUnit.UNIT);
      action.onComplete(
          outcome -> arrivals.add(new Arrival(-1, new byte[0])),
          ExecutionContext.fromExecutor(Runnable::run));
      return action;
    } finally {
      context.setLocalProperty(DESCRIPTION, description);
      context.setLocalProperty(INTERRUPT, interrupt);
    }
  }

  /** Throws the exception that says why a job failed. */
  private void explain(String job, Throwable error) throws IOException {
    Throwable cause =
        error instanceof SparkException && error.getCause() != null ? error.getCause() : error;
    if (cause instanceof BadInput refused) {
      throw refused;
    } else if (firstLine(error).matches("Job \\d+ cancelled.*")) {
      throw cancelled(job, error);
    }
    String message = "Spark's " + job + " job failed: " + firstLine(cause);
    Matcher abort = Crash.ABORT.matcher(message);
    throw abort.find() ? new Crash(message, abort, error) : new IOException(message, error);
  }

  private CancellationException cancelled(String job, Throwable cause) {
    CancellationException cancelled =
        new CancellationException(
            "The %s job of %s was cancelled. Finished cells are kept, and the next run resumes from them."
                .formatted(job, sweep));
    cancelled.initCause(cause);
    return cancelled;
  }

  /** The first line of an error's message, without a full stop. */
  public static String firstLine(Throwable error) {
    return Objects.toString(error.getMessage(), error.toString())
        .lines()
        .findFirst()
        .orElse("")
        .replaceFirst("\\.$", "");
  }
}
