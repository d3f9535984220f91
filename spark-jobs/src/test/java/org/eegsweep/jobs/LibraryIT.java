package org.eegsweep.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eegsweep.testing.Needs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows docs/library.md: submits its Java program and its Python script to a plain Spark. */
class LibraryIT {
  private static final String JAR =
      Needs.root().resolve("spark-jobs/target/eegsweep.jar").toString();
  private static final String VECTORS = "--driver-java-options=--add-modules=jdk.incubator.vector";

  @TempDir Path folder;

  private Launcher launcher;

  @BeforeEach
  void link() throws Exception {
    launcher = Launcher.in(folder);
    Files.copy(
        Needs.root().resolve("sweeps/demo.yaml"),
        Files.createDirectory(folder.resolve("sweeps")).resolve("demo.yaml"));
  }

  @Test
  void theJavaProgramRunsThroughSparkSubmit() throws Exception {
    Path source = Files.writeString(folder.resolve("Study.java"), example("java"));
    String classes = folder.resolve("classes").toString();
    assertThat(
            launcher
                .run(
                    "javac",
                    "-proc:none",
                    "-cp",
                    JAR + ":" + launcher.spark().resolve("jars/*"),
                    "-d",
                    classes,
                    source.toString())
                .code())
        .isZero();
    assertThat(launcher.run("jar", "--create", "--file", "study.jar", "-C", classes, ".").code())
        .isZero();

    Launcher.Exit exit = submit("--jars", JAR, "--class", "Study", "study.jar");
    assertThat(exit.out()).contains("avg(accuracy)", "w/sweeps/demo/report.html");
    // The caller's own logging goes on, and has the warning about the missing flag.
    assertThat(exit.err())
        .contains(
            "INFO SparkContext: Successfully stopped",
            "WARN Sweep: Training is several times slower");
  }

  @Test
  void thePythonScriptRunsInPySpark() throws Exception {
    Files.copy(
        Needs.root().resolve("spark-jobs/src/test/python/use_library.py"),
        folder.resolve("use_library.py"));
    Files.writeString(folder.resolve("study.py"), example("python") + "import use_library\n");
    String python = launcher.tools("mlflow").resolve("bin/python").toString(); // It has pandas.

    Launcher.Exit exit =
        submit(
            "--conf",
            "spark.pyspark.python=" + python,
            "--jars",
            JAR,
            "--py-files",
            JAR,
            VECTORS,
            "study.py");
    assertThat(exit.out())
        .contains("p_holm", "The Python module works.")
        .doesNotContain("several times slower");
  }

  private Launcher.Exit submit(String... arguments) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                "env",
                "SPARK_LOCAL_IP=127.0.0.1",
                "SPARK_HOME=" + launcher.spark(),
                launcher.spark().resolve("bin/spark-submit").toString(),
                "--conf",
                "spark.ui.enabled=false"));
    command.addAll(List.of(arguments));
    Launcher.Exit exit = launcher.start(command).await();
    assertThat(exit.code()).as(exit.out() + exit.err()).isZero();
    return exit;
  }

  private static String example(String language) throws IOException {
    Matcher block =
        Pattern.compile("(?s)```" + language + "\n(.*?)```")
            .matcher(Files.readString(Needs.root().resolve("docs/library.md")));
    assertThat(block.find()).isTrue();
    return block.group(1);
  }
}
