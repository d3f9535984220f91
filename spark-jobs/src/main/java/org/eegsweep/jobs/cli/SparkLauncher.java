package org.eegsweep.jobs.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;
import org.eegsweep.api.Sweep;
import org.eegsweep.api.SweepResult;
import org.eegsweep.core.BadInput;
import org.eegsweep.jobs.spark.TaskRunner;
import org.eegsweep.jobs.workspace.Location;
import org.jspecify.annotations.Nullable;

/**
 * Runs an action that may need Spark: starts a session on demand, logs to a file, and stops both.
 */
final class SparkLauncher extends TerminalListener {
  private final SparkSettings settings;
  private final List<String> sweeps = new ArrayList<>();
  private @Nullable LogFile log;
  private @Nullable SparkSession session;

  private SparkLauncher(SparkSettings settings, Terminal terminal) {
    super(terminal);
    this.settings = settings;
  }

  /** Returns the command's exit code. */
  static int launch(
      SweepOptions options,
      Terminal terminal,
      BiFunction<Sweep, Supplier<SparkSession>, SweepResult> action)
      throws IOException {
    SparkSettings settings = options.spark();
    // Spark would hang on some requests for GPUs, so they are checked before it starts.
    options.jars.with(
        () -> {
          settings.checkEngine(options.engine);
          return settings;
        });
    try (SparkLauncher launcher = new SparkLauncher(settings, terminal)) {
      return action.apply(options.sweep(launcher), launcher::session).failures().isEmpty()
          ? 0
          : Main.FAILED;
    }
  }

  /** The log goes to the first sweep's folder. */
  @Override
  public void onStart(String sweep, String folder) {
    sweeps.add(sweep);
    try {
      if (log == null) {
        log = LogFile.to(Location.of(folder, settings.hadoop()).child("spark.log"));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  /**
   * Results come after the last Spark job, so the executors are freed before the wait for MLflow.
   */
  @Override
  public void onResult(String text) {
    stopSpark();
    super.onResult(text);
  }

  @Override
  public void close() throws IOException {
    super.close();
    stopSpark();
    if (log != null) {
      log.close();
    }
  }

  private SparkSession session() {
    if (session == null) {
      String name =
          sweeps.get(0) + (sweeps.size() > 1 ? " and " + (sweeps.size() - 1) + " more" : "");
      try {
        session = SparkSession.builder().config(settings.spark(name)).getOrCreate();
      } catch (IllegalAccessError e) {
        throw new BadInput(
            "Cannot start Spark: Java's modules are closed to it, as a standalone worker leaves them for a driver. Give spark-submit --properties-file conf/standalone.conf.",
            e);
      } catch (Exception e) { // Scala does not declare its SparkException.
        throw new BadInput(
            "Cannot start Spark: " + TaskRunner.firstLine(e) + ". Check --master and --conf.", e);
      }
    }
    return session;
  }

  private void stopSpark() {
    if (session != null) {
      session.stop();
      session = null;
    }
  }
}
