package org.eegsweep.api;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;
import org.eegsweep.core.BadInput;
import org.eegsweep.jobs.driver.SessionLoan;
import org.eegsweep.jobs.driver.SweepDriver;
import org.eegsweep.jobs.driver.SweepSettings;
import org.eegsweep.jobs.pytorch.ExportUnavailable;
import org.eegsweep.jobs.pytorch.Exports;
import org.eegsweep.jobs.spark.ExtensionJars;
import org.eegsweep.jobs.spark.TaskRunner;
import org.eegsweep.jobs.spec.SettingChange;
import org.eegsweep.jobs.workspace.Workspace;
import org.eegsweep.training.engine.Engines;

/**
 * A spec, or a folder of specs, with the options to run it. A sweep is immutable: each option
 * returns a new one. Its files are read anew by each action.
 *
 * <pre>{@code
 * SweepResult result = Sweep.read("sweeps/demo.yaml").set("training.epochs", "2").run(spark);
 * result.table().show();
 * }</pre>
 *
 * <p>The actions block, and several may run at once on one session, which they never stop. They
 * throw {@link BadInput} for a fault in the spec, the data or an option, {@link
 * UncheckedIOException} if storage or a Spark job fails, and {@link CancellationException} if the
 * thread is interrupted or its job group is cancelled. A cell that fails is a result, and throws
 * nothing. Finished cells are always kept.
 */
public final class Sweep {
  /** The options with their defaults. Each action fills a fresh one. */
  private static final class Options {
    private String spec = "";
    private List<SettingChange> changes = List.of();
    private String workspace = Workspace.DEFAULT;
    private Optional<String> data = Optional.empty();
    private Optional<String> trackingUri = Optional.empty();
    private String engine = Engines.AUTO;
    private Optional<String> python = Optional.empty();
    private List<Path> jars = List.of();
    private double checkpointSeconds = 30;
    private boolean retryFailed;
    private Optional<Configuration> hadoop = Optional.empty();
    private SweepListener listener = ListenerOutput.LOGGING;
  }

  private interface Action<T> {
    T run(SweepDriver driver) throws IOException;
  }

  /** The options that were set, in order. */
  private final List<Consumer<Options>> steps;

  private Sweep(List<Consumer<Options>> steps) {
    this.steps = steps;
  }

  /**
   * The sweep of a YAML file, or the sweeps of a folder: a path, or a URI of a Hadoop file system.
   */
  public static Sweep read(String spec) {
    Objects.requireNonNull(spec, "spec");
    return new Sweep(List.of(options -> options.spec = spec));
  }

  /**
   * Overrides a setting in every variant, as in {@code set("seeds", "[0, 1]")}. The value is YAML.
   */
  public Sweep set(String path, String value) {
    SettingChange change = SettingChange.parse(path + "=" + value);
    return with(
        options ->
            options.changes = Stream.concat(options.changes.stream(), Stream.of(change)).toList());
  }

  /** Where trials, cells and reports are kept. The default is {@code ./workspace}. */
  public Sweep workspace(String location) {
    return with(options -> options.workspace = location);
  }

  /** The folder that holds the named data sets. */
  public Sweep data(String location) {
    return with(options -> options.data = Optional.of(location));
  }

  /** An MLflow server, or {@code none}. The default is {@code MLFLOW_TRACKING_URI}. */
  public Sweep trackingUri(String uri) {
    return with(options -> options.trackingUri = Optional.of(uri));
  }

  /** {@code bigdl}, {@code torch}, or the default, {@code auto}. */
  public Sweep engine(String name) {
    return with(options -> options.engine = name);
  }

  /**
   * The Python interpreter that exports the spec's PyTorch modules, which runs their code. Without
   * one, no code runs, and only modules that the workspace already holds can be used.
   */
  public Sweep python(String interpreter) {
    return with(options -> options.python = Optional.of(interpreter));
  }

  /** Adds a jar of your own models, or of an engine. Spark keeps it for the life of the session. */
  public Sweep jar(String path) {
    return with(
        options ->
            options.jars = Stream.concat(options.jars.stream(), Stream.of(Path.of(path))).toList());
  }

  /** The time between a cell's checkpoints, and between its curves in MLflow. The default is 30. */
  public Sweep checkpointEvery(double seconds) {
    if (!(seconds >= 0)) {
      throw new BadInput(
          "Cannot write a checkpoint every "
              + seconds
              + " seconds. Give --checkpoint-every 0 or more.");
    }
    return with(options -> options.checkpointSeconds = seconds);
  }

  /** Makes {@link #run} train the failed cells again. */
  public Sweep retryFailed() {
    return with(options -> options.retryFailed = true);
  }

  /**
   * Hadoop's settings for the actions that are not given a session. The others use the session's.
   */
  public Sweep hadoop(Configuration configuration) {
    Configuration copy = new Configuration(configuration);
    return with(options -> options.hadoop = Optional.of(copy));
  }

  /** Where progress and messages go. Without a listener, messages are logged through SLF4J. */
  public Sweep listener(SweepListener listener) {
    return with(options -> options.listener = listener);
  }

  /**
   * Checks the spec against its data, and counts its cells. Reads headers only, and writes nothing
   * but the exports of PyTorch modules.
   */
  public SweepPlan plan() {
    return new SweepPlan(act(SweepDriver::plan));
  }

  /** As {@link #plan()}, with the session's Hadoop settings. */
  public SweepPlan plan(SparkSession spark) {
    return on(spark).plan();
  }

  /** Counts the finished, failed and pending cells. Writes no more than {@link #plan()}. */
  public SweepStatus status() {
    return new SweepStatus(act(SweepDriver::status));
  }

  /** As {@link #status()}, with the session's Hadoop settings. */
  public SweepStatus status(SparkSession spark) {
    return on(spark).status();
  }

  /** Prepares, trains, tracks and reports the sweep, skipping the cells that are done. */
  public SweepResult run(SparkSession spark) {
    Sweep sweep = on(spark);
    return sweep.run(() -> spark, sweep.options().hadoop);
  }

  /** As {@link #run}, but asks for the session only if there is work for it. */
  public SweepResult runLazily(Supplier<SparkSession> spark) {
    return run(spark, Optional.empty());
  }

  /**
   * Writes the report from the cells that are done. The result's data sets use the active session.
   */
  public SweepResult report() {
    return new SweepResult(act(SweepDriver::report), SparkSession::active);
  }

  /** As {@link #report()}, with this session. */
  public SweepResult report(SparkSession spark) {
    return new SweepResult(on(spark).act(SweepDriver::report), () -> spark);
  }

  /** Runs the named analyses, or else all, on the finished cells, and adds them to the report. */
  public SweepResult analyze(SparkSession spark, String... only) {
    Sweep sweep = on(spark);
    return sweep.analyze(() -> spark, sweep.options().hadoop, only);
  }

  /** As {@link #analyze}, but asks for the session only if there is work for it. */
  public SweepResult analyzeLazily(Supplier<SparkSession> spark, String... only) {
    return analyze(spark, Optional.empty(), only);
  }

  private SweepResult run(Supplier<SparkSession> spark, Optional<Configuration> forExecutors) {
    return new SweepResult(act(driver -> driver.run(loan(spark, forExecutors, driver))), spark);
  }

  private SweepResult analyze(
      Supplier<SparkSession> spark, Optional<Configuration> forExecutors, String[] only) {
    return new SweepResult(
        act(driver -> driver.analyze(loan(spark, forExecutors, driver), List.of(only))), spark);
  }

  private Supplier<TaskRunner.Borrowed> loan(
      Supplier<SparkSession> spark, Optional<Configuration> forExecutors, SweepDriver driver) {
    return () ->
        SessionLoan.borrow(
            spark.get(), forExecutors, options().jars, options().engine, driver.output());
  }

  private Sweep on(SparkSession spark) {
    return hadoop(spark.sessionState().newHadoopConf());
  }

  private Sweep with(Consumer<Options> step) {
    return new Sweep(Stream.concat(steps.stream(), Stream.of(step)).toList());
  }

  private Options options() {
    Options options = new Options();
    steps.forEach(step -> step.accept(options));
    return options;
  }

  private <T> T act(Action<T> action) {
    Options given = options();
    SweepSettings settings =
        new SweepSettings(
            given.spec,
            given.changes,
            given.workspace,
            given.data,
            given.trackingUri,
            given.engine,
            given.checkpointSeconds,
            given.retryFailed);
    Configuration hadoop = given.hadoop.orElseGet(Configuration::new);
    ListenerOutput output = new ListenerOutput(given.listener);
    try (Exports exports =
        new Exports(given.python, () -> Workspace.open(given.workspace, hadoop), output::note)) {
      SweepDriver driver = new SweepDriver(settings, hadoop, output, exports);
      return ExtensionJars.with(given.jars, () -> action.run(driver));
    } catch (ExportUnavailable e) {
      throw failure(e.reason());
    } catch (IOException e) {
      throw failure(new UncheckedIOException(e.getMessage(), e));
    } catch (BadInput | UncheckedIOException e) {
      throw failure(e);
    }
  }

  /** An interrupt makes whichever read or write is under way fail. */
  private static RuntimeException failure(RuntimeException error) {
    if (!Thread.currentThread().isInterrupted()) {
      return error;
    }
    CancellationException cancelled =
        new CancellationException(
            "The sweep was interrupted. Finished cells are kept, and the next run resumes from them.");
    cancelled.initCause(error);
    return cancelled;
  }
}
