package org.eegsweep.jobs.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eegsweep.jobs.spark.ExtensionJars;
import picocli.CommandLine.Option;

/** A user's own models, which come in jars. */
final class JarOptions {
  @Option(
      names = "--jars",
      split = ",",
      paramLabel = "JAR",
      description = "Jars with your own backbones or attention modules.")
  List<Path> jars = new ArrayList<>();

  /** Does some work with the jars on this thread's class loader. */
  <T> T with(ExtensionJars.Work<T> work) throws IOException {
    return ExtensionJars.with(jars, work);
  }
}
