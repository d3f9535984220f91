package org.eegsweep.jobs.executor;

import java.io.IOException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/**
 * The memory that an executor's tasks share. The task that finds it full need not be the one that
 * filled it, so it gets a second try with the heap to itself.
 */
public final class SharedHeap {
  public static final SharedHeap OF_THIS_JVM = new SharedHeap();

  public interface Work<T> {
    T run() throws IOException;
  }

  private final ReadWriteLock lock = new ReentrantReadWriteLock(/* fair= */ true);

  /** Throws an {@link OutOfMemoryError} only if the work does not fit when it is alone. */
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
