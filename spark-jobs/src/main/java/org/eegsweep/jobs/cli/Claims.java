package org.eegsweep.jobs.cli;

import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.eegsweep.jobs.workspace.SweepLock;

/** The sweeps that a command has to itself: their locks, and their experiments on one server. */
final class Claims implements AutoCloseable {
  private final Tracking.Target target;
  private final Terminal terminal;
  private final Map<String, Closeable> locks = new HashMap<>();
  private final Map<String, Tracking> trackings = new HashMap<>();
  private Optional<Tracking> first = Optional.empty();

  Claims(Tracking.Target target, Terminal terminal) {
    this.target = target;
    this.terminal = terminal;
  }

  /** False if another process has it. */
  boolean take(SweepOptions.Sweep sweep) throws IOException {
    Optional<Closeable> lock = SweepLock.take(sweep.folder());
    lock.ifPresent(held -> locks.put(sweep.plan().name(), held));
    return lock.isPresent();
  }

  /** It leads nowhere for a sweep that was not taken: the run that has it tells MLflow itself. */
  Tracking tracking(SweepOptions.Sweep sweep) {
    return trackings.computeIfAbsent(
        sweep.plan().name(),
        name -> {
          if (!locks.containsKey(name)) {
            return new Tracking(new Tracking.Target.Nowhere(), sweep, terminal);
          } else if (first.isPresent()) {
            return new Tracking(first.get(), sweep);
          }
          first = Optional.of(new Tracking(target, sweep, terminal));
          return first.get();
        });
  }

  @Override
  public void close() throws IOException {
    trackings.values().forEach(Tracking::close);
    for (Closeable lock : locks.values()) {
      lock.close();
    }
  }
}
