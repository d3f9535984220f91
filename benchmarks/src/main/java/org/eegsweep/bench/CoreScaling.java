package org.eegsweep.bench;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.training.loop.FoldExamples;
import org.eegsweep.training.loop.TrainingLoop;

/**
 * Prints how training a cell scales. The arguments are {@code cores}, {@code trials} or {@code
 * memory}, and a workload as JSON.
 */
public final class CoreScaling {
  private static final int MEMORY_STEPS = 5000;
  private static final int ROUNDS = 15;

  private CoreScaling() {}

  public static void main(String[] arguments) {
    Workload workload = Workload.parse(arguments[1]);
    FoldExamples parts = workload.parts();
    switch (arguments[0]) {
      case "cores" -> cores(workload, parts);
      case "trials" -> trials(workload, parts);
      case "memory" -> memory(workload, parts);
      default -> throw new IllegalArgumentException("Cannot measure: " + arguments[0]);
    }
  }

  /**
   * Prints the speedup of training two cells in parallel rather than in turn, and the number of
   * cores that one cell keeps busy.
   */
  private static void cores(Workload workload, FoldExamples parts) {
    workload.warm(parts);
    TrainingLoop one = workload.start(parts);
    TrainingLoop other = workload.start(workload.parts());
    Runnable inTurn = () -> Stream.of(one, other).forEach(CoreScaling::advance);
    Runnable together = () -> Stream.of(one, other).parallel().forEach(CoreScaling::advance);
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    double[] gains = new double[ROUNDS];
    double[] cores = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      long used = system.getProcessCpuTime();
      double seconds = Workload.seconds(inTurn);
      cores[round] = (system.getProcessCpuTime() - used) / 1e9 / seconds;
      gains[round] = seconds / Workload.seconds(together);
    }
    System.out.println(Workload.median(gains) + " " + Workload.median(cores));
  }

  private static void advance(TrainingLoop training) {
    IntStream.range(0, 3).forEach(unused -> training.epoch());
  }

  /**
   * Prints the ratio of an epoch's time on ten times as many trials to its time on the workload's
   * own.
   */
  private static void trials(Workload workload, FoldExamples parts) {
    workload.warm(parts);
    Workload larger = workload.with(10 * workload.trials());
    FoldExamples more = larger.parts();
    double few = DoubleStream.of(workload.epochs(parts, 21)).skip(1).average().orElseThrow();
    System.out.println(
        DoubleStream.of(larger.epochs(more, 3)).skip(1).average().orElseThrow() / few);
  }

  /**
   * Prints the live heap and the resident memory in MB, after a tenth of the steps and at the end.
   */
  private static void memory(Workload workload, FoldExamples parts) {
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
