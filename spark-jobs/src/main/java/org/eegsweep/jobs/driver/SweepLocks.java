package org.eegsweep.jobs.driver;

import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eegsweep.core.BadInput;
import org.eegsweep.jobs.workspace.SweepLock;

/** The locks that one action holds on its sweeps, and their MLflow experiments on one server. */
final class SweepLocks implements AutoCloseable {
  private final SweepTracking.Target target;
  private final SweepOutput output;
  private final Map<String, Closeable> locks = new HashMap<>();
  private final Map<String, SweepTracking> trackings = new HashMap<>();
  private Optional<SweepTracking> first = Optional.empty();

  SweepLocks(SweepTracking.Target target, SweepOutput output) {
    this.target = target;
    this.output = output;
  }

  /** Returns false if another run holds the sweep's lock. */
  boolean take(CheckedSweep sweep) throws IOException {
    Optional<Closeable> lock = SweepLock.take(sweep.folder());
    lock.ifPresent(held -> locks.put(sweep.plan().name(), held));
    return lock.isPresent();
  }

  /** Locks every sweep, and refuses if another run holds one. */
  void requireAll(List<CheckedSweep> sweeps) throws IOException {
    for (CheckedSweep sweep : sweeps) {
      if (!take(sweep)) {
        throw new BadInput(
            "Cannot run %s: it is running already in %s. Follow it with status, or stop it first."
                .formatted(sweep.name(), sweep.workspace().root()));
      }
    }
    sweeps.forEach(sweep -> output.started(sweep.name(), sweep.folder().toString()));
  }

  /**
   * Returns a tracker that does nothing if another run holds the lock, since that run logs to
   * MLflow itself.
   */
  SweepTracking tracking(CheckedSweep sweep) {
    return trackings.computeIfAbsent(
        sweep.plan().name(),
        name -> {
          if (!locks.containsKey(name)) {
            return new SweepTracking(new SweepTracking.Target.Nowhere(), sweep, output);
          } else if (first.isPresent()) {
            return new SweepTracking(first.get(), sweep);
          }
          first = Optional.of(new SweepTracking(target, sweep, output));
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
