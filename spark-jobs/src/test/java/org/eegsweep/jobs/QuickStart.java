package org.eegsweep.jobs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eegsweep.testing.Needs;

/**
 * Options that halve the CPU time of a short-lived JVM of Spark, of which the tests start over a
 * hundred. Its classes come from an archive, and the optimising compiler works on eegsweep's code
 * alone.
 */
final class QuickStart {
  static final String VARIABLE = "JDK_JAVA_OPTIONS";

  private static final Path FOLDER = Needs.root().resolve("spark-jobs/target/quick-start");
  private static final Path ARCHIVE = FOLDER.resolve("classes.jsa");
  private static final Path DIRECTIVES = FOLDER.resolve("directives.json");

  private QuickStart() {}

  /** Records the classes of one small sweep, unless that has been done. */
  static synchronized void prepare() throws IOException, InterruptedException {
    if (Files.exists(DIRECTIVES)) {
      return;
    }
    Launcher launcher =
        new Launcher(Files.createTempDirectory(Files.createDirectories(FOLDER), "sweep"));
    Files.writeString(
        launcher.folder().resolve("spec.yaml"),
        """
        data: {dataset: synthetic, subjects: [1], runs: [1, 2]}
        split: {type: fixed, test: {run: [2]}}
        model: basenet
        training: {epochs: 1}
        """);
    launcher.output(
        "env",
        "SPARK_SUBMIT_OPTS=-XX:TieredStopAtLevel=1 -XX:ArchiveClassesAtExit=../"
            + ARCHIVE.getFileName(),
        Needs.root().resolve("bin/eegsweep").toString(),
        "run",
        "spec.yaml",
        "--tracking-uri",
        "none");
    Files.writeString(
        DIRECTIVES,
        """
        [{match: ["org/eegsweep/*.*", "jdk/incubator/*.*", "jdk/internal/vm/vector/*.*"], c2: {Exclude: false}},
         {match: "*.*", c2: {Exclude: true}}]
        """);
  }

  /**
   * The value of the variable; empty until {@link #prepare} has run. A JVM with another class path
   * ignores the archive.
   */
  static String options() {
    return !Files.exists(DIRECTIVES)
        ? ""
        : String.join(
            " ",
            List.of(
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:-DisplayVMOutput",
                "-Xlog:disable",
                "\"-XX:CompilerDirectivesFile=" + DIRECTIVES + "\"",
                "\"-XX:SharedArchiveFile=" + ARCHIVE + "\""));
  }

  /** Removes the line by which a JVM says that it has read the variable. */
  static String withoutNote(String said) {
    return said.replaceAll("(?m)^NOTE: Picked up " + VARIABLE + ":.*\n", "");
  }
}
