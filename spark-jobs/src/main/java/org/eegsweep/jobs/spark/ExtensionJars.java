package org.eegsweep.jobs.spark;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import org.eegsweep.core.BadInput;
import org.jspecify.annotations.Nullable;

/** Puts a user's jars on the current thread's class loader, for the length of one call. */
public final class ExtensionJars {
  /** Work that may look for a user's models or engines. */
  @FunctionalInterface
  public interface Work<T> {
    T run() throws IOException;
  }

  private ExtensionJars() {}

  public static <T> T with(List<Path> jars, Work<T> work) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (Path jar : jars) {
      try {
        new JarFile(jar.toFile()).close();
      } catch (IOException e) {
        throw new BadInput(
            "Cannot open jar: "
                + jar
                + ". Give --jars the paths of jar files, with commas between.",
            e);
      }
      urls.add(jar.toUri().toURL());
    }
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    ClassLoader parent = seesEegsweep(before) ? before : ExtensionJars.class.getClassLoader();
    try (URLClassLoader loader =
        urls.isEmpty() ? null : new URLClassLoader(urls.toArray(URL[]::new), parent)) {
      thread.setContextClassLoader(loader == null ? parent : loader);
      return work.run();
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  /** A pool's thread may have a loader from before eegsweep's jar was added. */
  private static boolean seesEegsweep(@Nullable ClassLoader loader) {
    try {
      return Class.forName(ExtensionJars.class.getName(), /* initialize= */ false, loader)
          .equals(ExtensionJars.class);
    } catch (ClassNotFoundException e) {
      return false;
    }
  }
}
