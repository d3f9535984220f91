package org.eegsweep.jobs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A place for a workspace that gives out, and is then mended. */
sealed interface SmallDisk extends AutoCloseable {
  /** A real disk with this much room left, or the nearest fault where nothing may be mounted. */
  static SmallDisk with(long room, Launcher launcher) throws Exception {
    Path folder = Files.createTempDirectory(launcher.folder(), "disk");
    String script = "mount -t tmpfs -o size=16m small \"$0\" && echo mounted && exec cat";
    Launcher.Running holder =
        launcher.start(List.of("env", "unshare", "-Urm", "sh", "-c", script, folder.toString()));
    holder.until(() -> Files.size(holder.out()) > 0 || !holder.process().isAlive());
    if (!holder.process().isAlive()) {
      Files.createFile(folder.resolve("cells"));
      return new Blocked(folder);
    }
    Path mounted = Path.of("/proc/" + holder.process().pid() + "/root" + folder);
    Files.write(mounted.resolve(Tmpfs.BALLAST), new byte[(int) ((16 << 20) - room)]);
    return new Tmpfs(holder, mounted);
  }

  Path folder();

  /** What the system says of the fault. */
  String fault();

  void mend() throws IOException;

  @Override
  default void close() {}

  /** Mounted in a namespace of the holder's own, so it ends with that process. */
  record Tmpfs(Launcher.Running holder, Path folder) implements SmallDisk {
    private static final String BALLAST = "ballast";

    @Override
    public String fault() {
      return "No space left on device";
    }

    @Override
    public void mend() throws IOException {
      Files.delete(folder.resolve(BALLAST));
    }

    @Override
    public void close() {
      holder.close();
    }
  }

  /** A file stands where the cells go, so that every commit fails. */
  record Blocked(Path folder) implements SmallDisk {
    @Override
    public String fault() {
      return "cells";
    }

    @Override
    public void mend() throws IOException {
      Files.delete(folder.resolve("cells"));
    }
  }
}
