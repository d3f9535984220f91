package org.eegsweep.jobs.tracking;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.workspace.CheckpointStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Shows the curves of cells that are still training, from the checkpoints that they write. */
public final class LiveCurves implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(LiveCurves.class);
  private static final double SHORTEST_SECONDS = 1;
  private static final double LONGEST_SECONDS = 15;

  private final RunContents entries;
  private final CheckpointStore checkpoints;
  private final Tracker tracker;
  private final Map<String, CellIndex.Entry> lines;
  private final Map<String, Long> seen = new HashMap<>();

  /** The cells in the tracker's queue. Each is queued at most once, however far the server lags. */
  private final Set<String> queued = ConcurrentHashMap.newKeySet();

  private final ScheduledExecutorService clock =
      Executors.newSingleThreadScheduledExecutor(Tracker::daemon);

  /** Starts watching. {@code seconds} is the time between a cell's checkpoints. */
  @SuppressWarnings("FutureReturnValueIgnored") // close() cancels the task.
  public LiveCurves(
      RunContents entries, CheckpointStore checkpoints, Tracker tracker, double seconds) {
    this.entries = entries;
    this.checkpoints = checkpoints;
    this.tracker = tracker;
    this.lines =
        entries.cellIndex().distinct().stream()
            .collect(Collectors.toMap(CellIndex.Entry::id, line -> line));
    long period =
        (long) (1000 * Math.max(SHORTEST_SECONDS, Math.min(LONGEST_SECONDS, seconds / 2)));
    clock.scheduleWithFixedDelay(this::look, period, period, TimeUnit.MILLISECONDS);
  }

  @Override
  public void close() {
    clock.shutdownNow();
  }

  private void look() {
    try {
      checkpoints.times().forEach(this::notice);
    } catch (IOException e) {
      LOG.warn("Cannot list the checkpoints", e);
    }
  }

  private void notice(String id, Long time) {
    CellIndex.Entry line = lines.get(id);
    if (line != null && !time.equals(seen.get(id)) && queued.add(id)) {
      seen.put(id, time);
      tracker.add(() -> entry(line));
    }
  }

  private RunContent entry(CellIndex.Entry line) {
    queued.remove(line.id());
    if (entries.cellIndex().result(line).isPresent()) {
      return entries.cell(line);
    }
    try {
      return entries.running(line, checkpoints.read(line.id()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
