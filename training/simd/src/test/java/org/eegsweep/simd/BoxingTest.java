package org.eegsweep.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** See {@link Species#FLOAT_VECTOR}. */
class BoxingTest {
  @Test
  void aJvmWithoutTypeProfilesBoxesNoVector() throws IOException, InterruptedException {
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-Xbatch",
                "-XX:-TieredCompilation",
                "-XX:CompileThreshold=500",
                "-XX:TypeProfileWidth=0",
                "-cp",
                System.getProperty("java.class.path"),
                BoxingProbe.class.getName())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();

    assertThat(new String(jvm.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip())
        .isEqualTo("boxed: []");
    assertThat(jvm.waitFor()).isZero();
  }

  @Test
  void everyStoreIsOfAVectorThatWasCast() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/main/java/org/eegsweep/simd"))) {
      for (Path file : files.toList()) {
        assertThat(List.of(Files.readString(file).split(";", -1)))
            .as("the statements of %s", file)
            .allMatch(
                statement -> !statement.contains(".intoArray(") || statement.contains("_VECTOR"));
      }
    }
  }
}
