package org.eegsweep.simd;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** See {@link Species#FLOAT_VECTOR}. */
class BoxingTest {
  private static final int ROUNDS = 30_000;

  @Test
  void aJvmWithoutTypeProfilesBoxesNoVector() throws IOException, InterruptedException {
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-Xbatch",
                "-XX:TypeProfileWidth=0",
                "-cp",
                System.getProperty("java.class.path"),
                BoxingTest.class.getName())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();

    assertThat(new String(jvm.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip())
        .isEqualTo("0 bytes");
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

  /** Prints what a large block allocates once it is compiled. */
  public static void main(String[] arguments) {
    ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    MatrixProducts products = Simd.products();
    int n = 3 * products.lanes();
    float[] x = new float[4 * n];
    float[] y = new float[4 * n];
    int[] rows = {0, n};
    long bytes = 0;
    for (int round = 0; round < ROUNDS; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      products.multiply(4, n, rows.length, x, 0, 2, 1, x, 0, rows, y, 0, n);
      bytes = threads.getCurrentThreadAllocatedBytes() - before;
    }
    System.out.println(bytes + " bytes");
  }
}
