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
    if (settings.isInCluster() && !options.workspace.location.matches("(?s)/.*|\\w[\\w+.-]*:/.*")) {
      throw new BadInput(
          "Cannot keep the workspace in %s: in cluster mode the driver's folder is deleted with it. Give --workspace a URI, or a path that all machines share."
              .formatted(options.workspace.location));
    }
    try (SparkLauncher launcher = new SparkLauncher(settings, terminal)) {
      if (settings.isYarnsDriver()) {
        // YARN waits only 100 s for the context, and checking a large sweep's cells takes longer.
        launcher.session = settings.start(options.spec.replaceFirst(".*/(?=.)", ""));
      }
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
      session = settings.start(name);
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
