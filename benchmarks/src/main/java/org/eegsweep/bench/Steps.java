package org.eegsweep.bench;

import java.util.stream.DoubleStream;
import org.eegsweep.core.settings.Bound;
import org.eegsweep.training.Parts;
import org.eegsweep.training.engine.Engine;
import org.eegsweep.training.engine.Engines;

/** Prints the milliseconds of a training step, for the workload given as JSON. */
public final class Steps {
  private static final double SECONDS = 6;

  private Steps() {}

  public static void main(String[] arguments) {
    Workload workload = Bound.parse(arguments[0], Workload.class);
    Engine engine = Engines.named("bigdl");
    Parts parts = workload.parts();
    double epoch = 0;
    for (long start = System.nanoTime(); System.nanoTime() - start < 2 * SECONDS * 1e9; ) {
      epoch = workload.epochs(engine, parts, 2)[1]; // The JIT's warm-up.
    }
    // The mean of a whole run, so that its first epoch, with each trial's statistics, is in it.
    double mean =
        DoubleStream.of(workload.epochs(engine, parts, Math.max(5, (int) (SECONDS / epoch))))
            .average()
            .orElseThrow();
    System.out.println(1000 * mean * workload.batch() / workload.trials());
  }
}
