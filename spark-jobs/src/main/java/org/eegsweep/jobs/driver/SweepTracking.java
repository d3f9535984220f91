package org.eegsweep.jobs.driver;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.plan.PlannedVariant;
import org.eegsweep.jobs.tracking.HttpTransport;
import org.eegsweep.jobs.tracking.LiveCurves;
import org.eegsweep.jobs.tracking.LocalServer;
import org.eegsweep.jobs.tracking.ReportRun;
import org.eegsweep.jobs.tracking.RunContent;
import org.eegsweep.jobs.tracking.RunContents;
import org.eegsweep.jobs.tracking.TrackedSweep;
import org.eegsweep.jobs.tracking.Tracker;
import org.eegsweep.jobs.workspace.CellStore;
import org.eegsweep.jobs.workspace.CheckpointStore;
import org.eegsweep.jobs.workspace.Location;
import org.eegsweep.reports.text.Formatting;

/**
 * A sweep's connection to MLflow: to a local server that it starts, or to the one that was named.
 */
final class SweepTracking implements AutoCloseable {
  /** Where results are tracked. */
  sealed interface Target {
    record Nowhere() implements Target {}

    record Local() implements Target {}

    /** {@code hadoop} reaches the artifact stores that the server does not proxy. */
    record Remote(HttpTransport http, Configuration hadoop) implements Target {}

    static Target of(
        Optional<String> option, Map<String, String> environment, Configuration hadoop) {
      Optional<String> uri =
          option.or(
              () ->
                  Optional.ofNullable(environment.get("MLFLOW_TRACKING_URI"))
                      .filter(text -> !text.isEmpty()));
      if (uri.isEmpty()) {
        return new Local();
      }
      return uri.get().equalsIgnoreCase("none")
          ? new Nowhere()
          : new Remote(HttpTransport.remote(uri.get(), environment), hadoop);
    }
  }

  private final SweepOutput output;
  private final Location folder;
  private final CellStore cells;
  private final CheckpointStore checkpoints;
  private Optional<LiveCurves> live = Optional.empty();
  private Optional<LocalServer> server = Optional.empty();
  private Optional<HttpTransport> http = Optional.empty();
  private final Configuration hadoop;
  private final boolean ownsServer;
  private final Optional<Tracker> tracker;

  /** Returns at once: the server starts, and is connected to, in the background. */
  SweepTracking(Target target, CheckedSweep sweep, SweepOutput output) {
    this.output = output;
    this.folder = sweep.folder();
    this.cells = sweep.workspace().cells();
    this.checkpoints = sweep.workspace().checkpoints();
    this.hadoop =
        target instanceof Target.Remote remote ? remote.hadoop() : new Configuration(false);
    if (target instanceof Target.Remote remote) {
      http = Optional.of(remote.http());
    } else if (target instanceof Target.Local && !LocalServer.isInstalled()) {
      output.note(
          "Nothing is logged to MLflow: only bin/eegsweep starts a local server. Pass --tracking-uri.");
    } else if (target instanceof Target.Local) {
      try {
        server = Optional.of(LocalServer.start(sweep.workspace().root(), 0));
        http = server.map(local -> HttpTransport.local(local.address()));
      } catch (IOException e) {
        output.note(
            "Cannot log to MLflow: " + e.getMessage() + ". The next run or report catches up.");
      }
    }
    ownsServer = true;
    tracker = start(sweep);
  }

  /** Another sweep's runs on the same server, which stops when the first is closed. */
  SweepTracking(SweepTracking other, CheckedSweep sweep) {
    output = other.output;
    cells = other.cells;
    checkpoints = other.checkpoints;
    server = other.server;
    http = other.http;
    hadoop = other.hadoop;
    folder = sweep.folder();
    ownsServer = false;
    tracker = start(sweep);
  }

  private Optional<Tracker> start(CheckedSweep sweep) {
    return http.map(
        transport ->
            Tracker.start(
                transport,
                TrackedSweep.of(sweep.name(), sweep.file(), System.getenv()),
                hadoop,
                output::note));
  }

  /** Sends the finished and failed cells that MLflow lacks. */
  void catchUp(CellIndex cellIndex) {
    RunContents entries = new RunContents(cellIndex, cells);
    cellIndex.distinct().stream()
        .filter(line -> cellIndex.result(line).isPresent())
        .forEach(line -> tracker.ifPresent(to -> to.add(() -> entries.cell(line))));
  }

  /** Follows the cells that are training, which write a checkpoint every so many seconds. */
  void watch(CellIndex cellIndex, double seconds) {
    live.ifPresent(LiveCurves::close);
    live =
        tracker.map(
            to -> new LiveCurves(new RunContents(cellIndex, cells), checkpoints, to, seconds));
  }

  void add(CellIndex cellIndex, CellIndex.Entry line) {
    tracker.ifPresent(to -> to.add(() -> new RunContents(cellIndex, cells).cell(line)));
  }

  /**
   * Sends the summaries and the report, which must be written, waits for MLflow, and says where the
   * sweep is.
   */
  void finish(CellIndex cellIndex, String workspaceOption)
      throws IOException, InterruptedException {
    live.ifPresent(LiveCurves::close);
    if (tracker.isEmpty()) {
      return;
    }
    // The stops of a search's trial share a summary, which shows the last.
    Map<List<Object>, PlannedVariant> begun = new LinkedHashMap<>();
    for (PlannedVariant row : cellIndex.plan().rows()) {
      if (cellIndex.of(row).stream().anyMatch(line -> cellIndex.result(line).isPresent())) {
        begun.put(List.of(row.name(), row.identity()), row);
      }
    }
    begun
        .values()
        .forEach(row -> tracker.get().add(() -> new RunContents(cellIndex, cells).summary(row)));
    RunContent report = ReportRun.of(cellIndex, folder);
    tracker.get().add(() -> report);
    AtomicInteger most = new AtomicInteger();
    Tracker.Standing standing =
        tracker.get().finish(left -> showBacklog(left, most.accumulateAndGet(left, Math::max)));
    showBacklog(0, most.get());
    if (standing.unsent() > 0) {
      output.note(
          "Cannot log to MLflow at %s: %s%s. It may lack %s. The results are safe in the workspace, and the next run or report catches up."
              .formatted(
                  standing.page(),
                  standing.reason(),
                  server.map(local -> " (see " + local.log() + ")").orElse(""),
                  Formatting.plainCount(standing.unsent(), "run")));
    } else if (server.isPresent()) {
      output.result(
          "MLflow: "
              + standing.page()
              + " (stops now; open it again with: bin/eegsweep ui"
              + workspaceOption
              + " --port "
              + java.net.URI.create(standing.page()).getPort()
              + ")");
    } else {
      output.result("MLflow: " + standing.page());
    }
  }

  private void showBacklog(int left, int most) {
    if (most > 0) {
      output.progress("Logging to MLflow", most - left, most, (double) (most - left) / most);
    }
  }

  @Override
  public void close() {
    live.ifPresent(LiveCurves::close);
    tracker.ifPresent(Tracker::close);
    server.filter(unused -> ownsServer).flatMap(LocalServer::stop).ifPresent(output::note);
  }
}
