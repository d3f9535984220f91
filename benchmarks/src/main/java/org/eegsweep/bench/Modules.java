package org.eegsweep.bench;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.eegsweep.training.Parts;

/**
 * Prints the milliseconds of a step for each workload given as JSON. They take turns in one JVM, so
 * that a change in the machine's speed meets all alike.
 */
public final class Modules {
  private static final int ROUNDS = 9;
  private static final int EPOCHS = 3;

  private Modules() {}

  public static void main(String[] arguments) {
    List<Workload> workloads = Stream.of(arguments).map(Workload::parse).toList();
    Parts parts = workloads.get(0).parts();
    workloads.get(0).warm(parts);
    double[] best = new double[workloads.size()];
    Arrays.fill(best, Double.POSITIVE_INFINITY);
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 0; i < best.length; i++) {
        Workload workload = workloads.get(i);
        best[i] =
            Math.min(
                best[i],
                workload.stepMilliseconds(
                    DoubleStream.of(workload.epochs(parts, EPOCHS)).min().orElseThrow()));
      }
    }
    System.out.println(
        DoubleStream.of(best).mapToObj(Double::toString).collect(Collectors.joining(" ")));
  }
}
