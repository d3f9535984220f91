package org.eegsweep.bench;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.eegsweep.training.loop.FoldExamples;
import org.eegsweep.training.loop.TrainingLoop;

/**
 * Prints, for each workload given as JSON, the milliseconds of a step and its ratio to the first
 * workload's. A shared machine's speed changes within a second, so each workload is timed right
 * after the first one, many times, and the medians are reported.
 */
public final class Modules {
  private static final int WARM_ROUNDS = 40;
  private static final int ROUNDS = 41;

  private Modules() {}

  public static void main(String[] arguments) {
    List<Workload> workloads = Stream.of(arguments).map(Workload::parse).toList();
    FoldExamples parts = workloads.get(0).parts();
    List<TrainingLoop> trainings = workloads.stream().map(each -> each.start(parts)).toList();
    for (int round = 0; round < WARM_ROUNDS; round++) {
      trainings.forEach(TrainingLoop::epoch);
    }
    StringJoiner line = new StringJoiner(" ");
    for (int i = 0; i < trainings.size(); i++) {
      double[] seconds = new double[ROUNDS];
      double[] ratios = new double[ROUNDS];
      for (int round = 0; round < ROUNDS; round++) {
        double plain = Workload.seconds(trainings.get(0)::epoch);
        seconds[round] = Workload.seconds(trainings.get(i)::epoch);
        ratios[round] = seconds[round] / plain;
      }
      line.add(
          workloads.get(i).stepMilliseconds(Workload.median(seconds))
              + " "
              + Workload.median(ratios));
    }
    System.out.println(line);
  }
}
