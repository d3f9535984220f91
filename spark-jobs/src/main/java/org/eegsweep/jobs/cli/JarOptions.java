package org.eegsweep.jobs.cli;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eegsweep.core.BadInput;
import picocli.CommandLine.Option;

/** A user's own models, which come in jars. */
final class JarOptions {
  @Option(
      names = "--jars",
      split = ",",
      paramLabel = "JAR",
      description = "Jars with your own backbones or attention modules.")
  List<Path> jars = new ArrayList<>();

  /** Lets this thread's ServiceLoader find them. */
  List<Path> load() throws IOException {
    List<URL> urls = new ArrayList<>();
    for (Path jar : jars) {
      try {
        new java.util.jar.JarFile(jar.toFile()).close();
      } catch (IOException e) {
        throw new BadInput(
            "Cannot open jar: "
                + jar
                + ". Give --jars the paths of jar files, with commas between.",
            e);
      }
      urls.add(jar.toUri().toURL());
    }
    if (!urls.isEmpty()) {
      Thread thread = Thread.currentThread();
      thread.setContextClassLoader(
          new URLClassLoader(urls.toArray(URL[]::new), thread.getContextClassLoader()));
    }
    return jars;
  }
}
