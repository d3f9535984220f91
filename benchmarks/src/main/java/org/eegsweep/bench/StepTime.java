package org.eegsweep.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.eegsweep.simd.PeakFlops;
import org.eegsweep.training.loop.FoldExamples;

/**
 * Times a workload, given as JSON, for a number of rounds. Once warm it says so, and then waits for
 * a line before each round, so that another process can take turns with it. It ends with a step's
 * milliseconds and operations, and the core's peak. All rounds are one run of the training loop, so
 * the making of the model and each trial's statistics are in the mean.
 */
public final class StepTime {
  private static final double ROUND_SECONDS = 0.6;

  private final BufferedReader in =
      new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
  private long started;
  private long nanoseconds;

  private StepTime() {}

  public static void main(String[] arguments) {
    new StepTime().time(Workload.parse(arguments[0]), Integer.parseInt(arguments[1]));
  }

  private void time(Workload workload, int rounds) {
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
        step + " " + workload.graph().flops() * workload.batch() + " " + PeakFlops.gigaflops(0.7));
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
