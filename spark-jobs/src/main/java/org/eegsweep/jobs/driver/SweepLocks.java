package org.eegsweep.jobs.driver;

import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.eegsweep.jobs.cli.SweepOptions;
import org.eegsweep.jobs.cli.Terminal;
import org.eegsweep.jobs.workspace.SweepLock;

/** The sweeps that a command has to itself: their locks, and their experiments on one server. */
public final class SweepLocks implements AutoCloseable {
  private final SweepTracking.Target target;
  private final Terminal terminal;
  private final Map<String, Closeable> locks = new HashMap<>();
  private final Map<String, SweepTracking> trackings = new HashMap<>();
  private Optional<SweepTracking> first = Optional.empty();

  public SweepLocks(SweepTracking.Target target, Terminal terminal) {
    this.target = target;
    this.terminal = terminal;
  }

  /** False if another process has it. */
  public boolean take(SweepOptions.Sweep sweep) throws IOException {
    Optional<Closeable> lock = SweepLock.take(sweep.folder());
    lock.ifPresent(held -> locks.put(sweep.plan().name(), held));
    return lock.isPresent();
  }

  /** It leads nowhere for a sweep that was not taken: the run that has it tells MLflow itself. */
  public SweepTracking tracking(SweepOptions.Sweep sweep) {
    return trackings.computeIfAbsent(
        sweep.plan().name(),
        name -> {
          if (!locks.containsKey(name)) {
            return new SweepTracking(new SweepTracking.Target.Nowhere(), sweep, terminal);
          } else if (first.isPresent()) {
            return new SweepTracking(first.get(), sweep);
          }
          first = Optional.of(new SweepTracking(target, sweep, terminal));
          return first.get();
        });
  }

  @Override
  public void close() throws IOException {
    trackings.values().forEach(SweepTracking::close);
    for (Closeable lock : locks.values()) {
      lock.close();
    }
  }
}
