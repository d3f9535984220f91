package org.eegsweep.jobs.spark;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.eegsweep.core.BadInput;
import org.eegsweep.jobs.cli.SparkSettings;
import org.eegsweep.jobs.executor.TrialCache;
import org.eegsweep.jobs.workspace.Location;
import org.eegsweep.jobs.workspace.Workspace;
import org.jspecify.annotations.Nullable;
import scala.Function2;
import scala.reflect.ClassTag;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/** Runs tasks on Spark. The context starts with the first of them, so no work costs no start. */
public final class TaskRunner implements AutoCloseable {
  /** A piece of work for an executor. It and its answer are small: no signal goes either way. */
  public interface Task<R extends Serializable> extends Serializable {
    R run(Workspace workspace, Configuration hadoop) throws IOException;
  }

  /** Spark gave a job up, since one task lost its executor too often. */
  public static final class Crash extends IOException {
    /** Spark tells which task it was in words alone. */
    private static final Pattern ABORT =
        Pattern.compile(
            "Task (\\d+) in stage \\S+ failed \\d+ times, .*ExecutorLostFailure .*?Reason: (.*)");

    private final int task;
    private final String reason;

    private Crash(String message, MatchResult abort, Exception cause) {
      super(message, cause);
      this.task = Integer.parseInt(abort.group(1));
      this.reason = abort.group(2).replaceFirst("\\. .*", "");
    }

    /** Its index in the job. */
    public int task() {
      return task;
    }

    public String reason() {
      return reason;
    }
  }

  private final SparkSettings settings;
  private final String sweep;
  private final Workspace workspace;
  private @Nullable JavaSparkContext context;

  public TaskRunner(SparkSettings settings, String sweep, Workspace workspace) {
    this.settings = settings;
    this.sweep = sweep;
    this.workspace = workspace;
  }

  /**
   * Runs one job, starting its tasks in their order.
   *
   * @param answers hears of each task once, as it ends, on Spark's scheduler thread: be quick
   */
  public <T extends Task<R>, R extends Serializable> void run(
      String job, List<T> tasks, BiConsumer<T, R> answers) throws IOException {
    if (tasks.isEmpty()) {
      return;
    }
    JavaSparkContext spark = context();
    spark.setJobGroup(job, job + " " + sweep, /* interruptOnCancel= */ true);
    Runner<T, R> runner =
        new Runner<>(
            workspace.root().path().toString(),
            spark.broadcast(new SerializableConfiguration(spark.hadoopConfiguration())));
    Function2<Object, R, BoxedUnit> handler =
        (index, answer) -> {
          answers.accept(tasks.get((Integer) index), answer);
          return BoxedUnit.UNIT;
        };
    try {
      spark
          .sc()
          .runJob(
              spark.parallelize(tasks, tasks.size()).rdd(),
              runner,
              handler,
              ClassTag.<R>apply(Serializable.class));
    } catch (Exception e) { // Scala does not declare its SparkException.
      Throwable cause = e instanceof SparkException && e.getCause() != null ? e.getCause() : e;
      if (cause instanceof BadInput refused) {
        throw refused;
      }
      String message = "Spark's " + job + " job failed: " + firstLine(cause);
      Matcher abort = Crash.ABORT.matcher(message);
      throw abort.find() ? new Crash(message, abort, e) : new IOException(message, e);
    }
  }

  @Override
  public void close() {
    if (context != null) {
      context.stop();
      // In local mode this process was the executor.
      TrialCache.OF_THIS_JVM.clear();
    }
  }

  private JavaSparkContext context() {
    if (context == null) {
      try {
        context = new JavaSparkContext(settings.spark(sweep));
      } catch (IllegalAccessError e) {
        throw new BadInput(
            "Cannot start Spark: Java's modules are closed to it, as a standalone worker leaves them for a driver. Give spark-submit --properties-file conf/standalone.conf.",
            e);
      } catch (Exception e) {
        throw new BadInput(
            "Cannot start Spark: " + firstLine(e) + ". Check --master and --conf.", e);
      }
      for (Path jar : settings.jars()) {
        context.addJar(jar.toUri().toString());
      }
    }
    return context;
  }

  private static String firstLine(Throwable error) {
    return Objects.toString(error.getMessage(), error.toString())
        .lines()
        .findFirst()
        .orElse("")
        .replaceFirst("\\.$", "");
  }

  private static final class Runner<T extends Task<R>, R extends Serializable>
      extends AbstractFunction1<scala.collection.Iterator<T>, R> implements Serializable {
    private final String workspace;
    private final Broadcast<SerializableConfiguration> hadoop;

    Runner(String workspace, Broadcast<SerializableConfiguration> hadoop) {
      this.workspace = workspace;
      this.hadoop = hadoop;
    }

    @Override
    public R apply(scala.collection.Iterator<T> partition) {
      Configuration configuration = hadoop.value().value();
      try {
        return partition
            .next()
            .run(new Workspace(Location.of(workspace, configuration)), configuration);
      } catch (BadInput e) {
        throw new BadInput(String.valueOf(e.getMessage())); // As plain text, which can travel.
      } catch (IOException e) {
        throw new UncheckedIOException(e.getMessage(), e);
      }
    }
  }
}
