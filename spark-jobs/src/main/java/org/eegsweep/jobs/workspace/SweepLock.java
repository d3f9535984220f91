package org.eegsweep.jobs.workspace;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/**
 * Marks a sweep as running. The system ends the lock with its holder, so a crash blocks nothing.
 * Where there are no such locks, a second launch joins in, which the commits make safe.
 */
public final class SweepLock {
  private SweepLock() {}

  /** The lock, to be closed; empty if another process has it. */
  public static Optional<Closeable> take(Location sweep) throws IOException {
    sweep.system().mkdirs(sweep.path());
    Optional<Path> file = sweep.child(".lock").local();
    if (file.isEmpty()) {
      return Optional.of(() -> {});
    }
    FileChannel channel =
        FileChannel.open(file.get(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (isTaken(channel)) {
      channel.close();
      return Optional.empty();
    }
    return Optional.of(channel);
  }

  private static boolean isTaken(FileChannel channel) {
    try {
      return channel.tryLock() == null;
    } catch (OverlappingFileLockException e) {
      return true;
    } catch (IOException noLocksOnThisMount) {
      return false;
    }
  }
}
