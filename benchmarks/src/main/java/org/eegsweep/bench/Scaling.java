package org.eegsweep.bench;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.eegsweep.training.Parts;

/**
 * Prints how a cell scales: {@code cores}, {@code trials} or {@code memory}, and a workload as
 * JSON.
 */
public final class Scaling {
  private static final int MEMORY_STEPS = 5000;

  private Scaling() {}

  public static void main(String[] arguments) {
    Workload workload = Workload.parse(arguments[1]);
    Parts parts = workload.parts();
    switch (arguments[0]) {
      case "cores" -> cores(workload, parts);
      case "trials" -> trials(workload, parts);
      case "memory" -> memory(workload, parts);
      default -> throw new IllegalArgumentException("Cannot measure: " + arguments[0]);
    }
  }

  /** How much faster two cells are together than in turn, and the cores that one keeps busy. */
  private static void cores(Workload workload, Parts parts) {
    int epochs = Math.max(2, (int) (1.5 / workload.warm(parts)));
    Parts others = workload.parts();
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    long inTurn = 0;
    long together = 0;
    long processor = 0;
    for (int round = 0; round < 4; round++) {
      long used = system.getProcessCpuTime();
      long start = System.nanoTime();
      workload.epochs(parts, epochs);
      workload.epochs(others, epochs);
      long middle = System.nanoTime();
      processor += system.getProcessCpuTime() - used;
      CompletableFuture<double[]> second =
          CompletableFuture.supplyAsync(() -> workload.epochs(others, epochs));
      workload.epochs(parts, epochs);
      second.join();
      inTurn += middle - start;
      together += System.nanoTime() - middle;
    }
    System.out.println((double) inTurn / together + " " + (double) processor / inTurn);
  }

  /** An epoch's time on ten times the trials, over its time on these. */
  private static void trials(Workload workload, Parts parts) {
    workload.warm(parts);
    Workload larger = workload.with(10 * workload.trials());
    Parts more = larger.parts();
    double few = DoubleStream.of(workload.epochs(parts, 21)).skip(1).average().orElseThrow();
    System.out.println(
        DoubleStream.of(larger.epochs(more, 3)).skip(1).average().orElseThrow() / few);
  }

  /** The live heap and the resident memory in MB, after a tenth of the steps and after all. */
  private static void memory(Workload workload, Parts parts) {
    int epochs = MEMORY_STEPS * workload.batch() / workload.trials() + 1;
    List<String> readings = new ArrayList<>();
    workload.train(
        parts,
        epochs,
        epoch -> {
          if (epoch.number() == epochs / 10 || epoch.number() == epochs) {
            System.gc();
            readings.add(
                ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6
                    + " "
                    + resident());
          }
        });
    System.out.println(String.join(" ", readings));
  }

  private static double resident() {
    try (Stream<String> lines = Files.lines(Path.of("/proc/self/status"))) {
      return Long.parseLong(
              lines
                  .filter(line -> line.startsWith("VmRSS"))
                  .findFirst()
                  .orElseThrow()
                  .replaceAll("\\D", ""))
          * 1024
          / 1e6;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
