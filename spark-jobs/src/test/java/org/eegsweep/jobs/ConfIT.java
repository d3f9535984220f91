package org.eegsweep.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Reader;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.spark.internal.config.ConfigEntry;
import org.apache.spark.resource.ResourceInformation;
import org.eegsweep.testing.Needs;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The files in conf/, against the settings that Spark itself declares. */
@SuppressWarnings("NullAway.Init")
class ConfIT {
  private static final Path CONF = Needs.root().resolve("conf");

  /** Spark reads these by their text, and declares no entry for them. */
  private static final String UNDECLARED =
      "spark\\.(master|(task|executor|worker)\\.resource\\.gpu\\.(amount|discoveryScript|vendor))";

  private static Launcher launcher;

  @BeforeAll
  static void declareSparksSettings(@TempDir Path folder) throws Exception {
    launcher = Launcher.in(folder);
    List<URL> jars = new ArrayList<>();
    try (Stream<Path> files = Files.list(launcher.spark().resolve("jars"))) {
      for (Path jar : files.toList()) {
        jars.add(jar.toUri().toURL());
      }
    }
    try (URLClassLoader spark =
        new URLClassLoader(jars.toArray(URL[]::new), ConfIT.class.getClassLoader())) {
      for (String name :
          List.of(
              "internal.config.package$",
              "internal.config.UI$",
              "deploy.yarn.config.package$",
              "deploy.k8s.Config$")) {
        Class.forName("org.apache.spark." + name, true, spark);
      }
    }
  }

  static List<Path> files() throws Exception {
    try (Stream<Path> files = Files.list(CONF)) {
      return files.filter(file -> file.toString().endsWith(".conf")).toList();
    }
  }

  @ParameterizedTest
  @MethodSource("files")
  void everySettingIsSparksAndHasAValueOfItsType(Path file) throws Exception {
    Properties settings = new Properties();
    try (Reader reader = Files.newBufferedReader(file)) {
      settings.load(reader);
    }

    assertThat(settings).isNotEmpty();
    for (String key : settings.stringPropertyNames()) {
      if (!key.matches(UNDECLARED)) {
        ConfigEntry<?> entry = ConfigEntry.findEntry(key);
        assertThat(entry).as(key).isNotNull();
        assertThat(entry.valueConverter().apply(settings.getProperty(key))).isNotNull();
      }
    }
    assertThat(settings.containsKey("spark.task.resource.gpu.amount"))
        .isEqualTo(file.toString().endsWith("-gpu.conf"));
  }

  @Test
  void theDiscoveryScriptSaysWhatSparkReads() throws Exception {
    Path smi = Files.writeString(launcher.folder().resolve("nvidia-smi"), "#!/bin/sh\nseq 0 1\n");
    assertThat(smi.toFile().setExecutable(true)).isTrue();
    String path = "PATH=" + launcher.folder() + ":" + System.getenv("PATH");

    ResourceInformation found =
        ResourceInformation.parseJson(
            launcher.run("env", path, CONF.resolve("find-gpus.sh").toString()).out());

    assertThat(found.name()).isEqualTo("gpu");
    assertThat(found.addresses()).containsExactly("0", "1");
  }
}
