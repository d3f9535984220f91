package org.eegsweep.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.eegsweep.simd.PeakFlops;
import org.eegsweep.training.engine.Engines;
import org.eegsweep.training.loop.FoldExamples;
import org.eegsweep.zoo.graph.StepCost;

/**
 * Times a workload, given as JSON, for a number of rounds. After the warm-up, prints "ready" and
 * waits for a line of input before each round, so that another process can alternate with this one.
 * At the end, prints a step's milliseconds and floating-point operations, the core's peak GFLOP/s,
 * and the milliseconds that a plan would estimate. All rounds are one run of the training loop, so
 * the mean includes building the model and computing each trial's statistics.
 */
public final class StepTime {
  private static final double ROUND_SECONDS = 0.6;
  private static final double MOST_PROBE_SECONDS = 30;

  private final BufferedReader in =
      new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
  private long started;
  private long nanoseconds;

  private StepTime() {}

  public static void main(String[] arguments) {
    new StepTime().time(Workload.parse(arguments[0]), Integer.parseInt(arguments[1]));
  }

  private void time(Workload workload, int rounds) {
    if (!PeakFlops.warmUp(MOST_PROBE_SECONDS)) {
      throw new IllegalStateException(
          "Cannot measure the core's peak without the Vector API and the JIT");
    }
    FoldExamples parts = workload.parts();
    int inRound = (int) Math.ceil(ROUND_SECONDS / workload.warm(parts));
    takeTurn();
    workload.train(
        parts,
        rounds * inRound,
        epoch -> {
          if (epoch.number() % inRound == 0) {
            nanoseconds += System.nanoTime() - started;
            takeTurn();
          }
        });
    double step = workload.stepMilliseconds(nanoseconds / 1e9 / (rounds * inRound));
    System.out.println(
        step
            + " "
            + workload.graph().flops() * workload.batch()
            + " "
            + PeakFlops.gigaflops(0.7)
            + " "
            + 1000
                * StepCost.of(workload.graph()).seconds(workload.batch(), 1)
                / Engines.relativeSpeed());
  }

  private void takeTurn() {
    System.out.println("ready");
    try {
      in.readLine();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    started = System.nanoTime();
  }
}
