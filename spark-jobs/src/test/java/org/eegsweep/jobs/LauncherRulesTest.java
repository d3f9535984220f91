package org.eegsweep.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.eegsweep.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The scripts that start eegsweep, without starting it. */
class LauncherRulesTest {
  @TempDir Path folder;

  @Test
  void theLaunchersOwnTestsPass() throws Exception {
    Launcher.Exit exit =
        new Launcher(folder)
            .run(
                "env",
                "PYTHONPATH=" + Needs.root().resolve("bin/lib"),
                "python3",
                "-B",
                Needs.root().resolve("spark-jobs/src/test/python/test_launcher.py").toString());

    assertThat(exit.code()).as(exit.err()).isZero();
    assertThat(exit.err()).containsPattern("Ran [1-9]\\d+ tests");
  }

  @ParameterizedTest
  @CsvSource({"'2, 3', '\"2\",\"3\"'", "GPU-a1, '\"GPU-a1\"'", "'1,-1,0', '\"1\"'", "'', ''"})
  void theDiscoveryScriptKeepsToTheVisibleDevices(String visible, String addresses)
      throws Exception {
    Launcher.Exit exit =
        new Launcher(folder)
            .run(
                "env",
                "CUDA_VISIBLE_DEVICES=" + visible,
                Needs.root().resolve("conf/find-gpus.sh").toString());

    assertThat(exit.out()).contains("\"addresses\": [" + addresses + "]");
  }

  @Test
  void theImagePutsSparksOptionsBeforeTheJar() throws Exception {
    Path submit =
        Files.writeString(
            Files.createDirectory(folder.resolve("bin")).resolve("spark-submit"),
            "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
    assertThat(submit.toFile().setExecutable(true)).isTrue();

    Launcher.Exit exit =
        new Launcher(folder)
            .run(
                "env",
                "SPARK_HOME=" + folder,
                "EEGSWEEP_JAR=e.jar",
                Needs.root().resolve("docker/entrypoint.sh").toString(),
                "run",
                "my spec.yaml",
                "--conf=spark.driver.memory=4g",
                "--set",
                "seeds=[0, 1]",
                "--properties-file",
                "a.conf");

    assertThat(exit.out().lines())
        .endsWith(
            "--conf",
            "spark.driver.memory=4g",
            "--properties-file",
            "a.conf",
            "e.jar",
            "run",
            "my spec.yaml",
            "--set",
            "seeds=[0, 1]");
  }
}
