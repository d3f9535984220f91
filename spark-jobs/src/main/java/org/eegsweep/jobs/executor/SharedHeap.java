package org.eegsweep.jobs.executor;

import java.io.IOException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/**
 * The heap that an executor's tasks share. The task that runs out of memory may not be the one that
 * filled the heap, so it is retried once while no other task runs.
 */
public final class SharedHeap {
  public static final SharedHeap OF_THIS_JVM = new SharedHeap();

  public interface Work<T> {
    T run() throws IOException;
  }

  private final ReadWriteLock lock = new ReentrantReadWriteLock(/* fair= */ true);

  /**
   * Runs the work, and throws an {@link OutOfMemoryError} only if the work also fails when it runs
   * alone.
   */
  public <T> T share(Work<T> work) throws IOException {
    try {
      return holding(lock.readLock(), work);
    } catch (OutOfMemoryError beside) {
      return holding(
          lock.writeLock(),
          () -> {
            TrialCache.OF_THIS_JVM.clear();
            return work.run();
          });
    }
  }

  private static <T> T holding(Lock held, Work<T> work) throws IOException {
    try {
      held.lockInterruptibly();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The task was stopped");
    }
    try {
      return work.run();
    } finally {
      held.unlock();
    }
  }
}
