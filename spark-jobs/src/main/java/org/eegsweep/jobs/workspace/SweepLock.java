package org.eegsweep.jobs.workspace;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Marks a sweep as running. The system frees the lock with its holder, so a crash blocks nothing.
 * Where a store has no such locks, a second process joins in, which atomic commits make safe.
 */
public final class SweepLock {
  /**
   * The sweeps that this JVM has locked. They must be refused without opening their files: closing
   * any channel to a file frees all of a process's locks on it.
   */
  private static final Set<String> HELD = ConcurrentHashMap.newKeySet();

  private SweepLock() {}

  /** Returns the lock, which the caller closes, or nothing if another run holds it. */
  public static Optional<Closeable> take(Location sweep) throws IOException {
    sweep.system().mkdirs(sweep.path());
    Optional<Path> folder = sweep.local();
    String name = folder.isPresent() ? identity(folder.get()) : sweep.toString();
    if (!HELD.add(name)) {
      return Optional.empty();
    }
    Optional<Closeable> file = Optional.empty();
    try {
      file = folder.isPresent() ? lock(folder.get().resolve(".lock")) : Optional.of(() -> {});
      return file.map(held -> () -> release(held, name));
    } finally {
      if (file.isEmpty()) {
        HELD.remove(name);
      }
    }
  }

  /**
   * The device and inode. A real path would differ through a bind mount, and not exist for another
   * mount namespace's folder.
   */
  private static String identity(Path folder) throws IOException {
    return Objects.toString(
        Files.readAttributes(folder, BasicFileAttributes.class).fileKey(),
        folder.toAbsolutePath().normalize().toString());
  }

  private static Optional<Closeable> lock(Path file) throws IOException {
    FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (isTaken(channel)) {
      channel.close();
      return Optional.empty();
    }
    return Optional.of(channel);
  }

  private static void release(Closeable file, String name) throws IOException {
    try {
      file.close();
    } finally {
      HELD.remove(name);
    }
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
