package org.eegsweep.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** See {@link Species#FLOAT_VECTOR}. */
class BoxingTest {
  @Test
  void aJvmWithoutTypeProfilesBoxesNoVector() throws IOException, InterruptedException {
    assertThat(probe("-XX:TypeProfileWidth=0")).isEqualTo("boxed: []");
  }

  /** See {@link Operators}. */
  @Test
  void noOperatorSurprisesCompiledCode(@TempDir Path folder)
      throws IOException, InterruptedException {
    Path log = folder.resolve("compilation.xml");

    String boxed =
        probe("-XX:+UnlockDiagnosticVMOptions", "-XX:+LogCompilation", "-XX:LogFile=" + log);

    assertThat(boxed).isEqualTo("boxed: []");
    List<String> traps =
        Pattern.compile("<uncommon_trap thread=.*? reason='(\\w+)'.*\\R<jvms .*? method='([^' ]*)")
            .matcher(Files.readString(log, StandardCharsets.ISO_8859_1))
            .results()
            .map(trap -> trap.group(1) + " in " + trap.group(2))
            .toList();
    assertThat(traps)
        .isNotEmpty()
        .noneMatch(trap -> trap.startsWith("class_check in jdk.incubator.vector.VectorOperators"));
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

  /** Runs {@link BoxingProbe} in a JVM that compiles early, and always in the same order. */
  private static String probe(String... flags) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "--add-modules=jdk.incubator.vector",
            "-Xbatch",
            "-XX:-TieredCompilation",
            "-XX:CompileThreshold=500"));
    command.addAll(List.of(flags));
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), BoxingProbe.class.getName()));
    Process jvm =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    String printed = new String(jvm.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(jvm.waitFor()).isZero();
    return printed.strip();
  }
}
