package org.eegsweep.bench;

import java.util.List;
import java.util.stream.IntStream;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.training.Optimizer;
import org.eegsweep.training.engine.Engines;
import org.eegsweep.training.engine.Model;
import org.eegsweep.training.engine.Noise;
import org.eegsweep.training.loop.Examples;
import org.eegsweep.zoo.graph.Graph;

/**
 * Measures how fast a step could be, for the workload given as JSON. Steps on the whole batch take
 * turns with steps on a sixteenth and an eighth of it, whose tensors stay in cache. The line
 * through those two gives the time of a whole batch that runs the same instructions without waiting
 * for memory. Prints the milliseconds of the real step, of that one, and of its {@link
 * BareArithmetic}.
 */
public final class Bounds {
  private static final int ROUNDS = 30;
  private static final double TURN_SECONDS = 0.1;

  /** A model that steps through the first {@code trials} examples again and again. */
  private record Stepper(Model model, Examples examples, int batch, int trials) {
    double milliseconds() {
      int[] all = IntStream.range(0, trials).toArray();
      long start = 0;
      int step = 0;
      // The first step is not counted, since it fills the cache.
      for (; step < 3 || System.nanoTime() - start < TURN_SECONDS * 1e9; step++) {
        start = step == 1 ? System.nanoTime() : start;
        int from = step % (trials / batch) * batch;
        model.learn(examples.batch(all, from, from + batch), Noise.of(0, step));
        model.update(1e-6);
      }
      return (System.nanoTime() - start) / 1e6 / (step - 1);
    }
  }

  private Bounds() {}

  public static void main(String[] arguments) {
    Workload workload = Workload.parse(arguments[0]);
    workload.warm(workload.parts());
    Examples examples = workload.parts().train();
    int small = Math.max(1, workload.batch() / 16);
    List<Stepper> steppers =
        List.of(
            new Stepper(model(workload), examples, workload.batch(), workload.trials()),
            new Stepper(model(workload), examples, small, small),
            new Stepper(model(workload), examples, 2 * small, 2 * small));
    BareArithmetic arithmetic = new BareArithmetic(workload.graph().rewritten(), workload.batch());
    double[] bare = new double[ROUNDS];
    double[][] times = new double[steppers.size()][ROUNDS];
    for (int round = -ROUNDS; round < ROUNDS; round++) {
      for (int i = 0; i < times.length; i++) {
        times[i][Math.max(0, round)] = steppers.get(i).milliseconds();
      }
      bare[Math.max(0, round)] = arithmetic.milliseconds();
    }
    double[] cached =
        IntStream.range(0, ROUNDS)
            .mapToDouble(
                r -> times[1][r] + (times[2][r] - times[1][r]) * (workload.batch() - small) / small)
            .toArray();
    System.out.println(
        Workload.median(times[0]) + " " + Workload.median(cached) + " " + Workload.median(bare));
    steppers.forEach(stepper -> stepper.model().close());
  }

  private static Model model(Workload workload) {
    Graph graph = workload.graph().rewritten();
    Model model =
        Engines.named(Engines.BIGDL).compile(graph, BoundSection.parse("adam", Optimizer.class));
    model.load(graph.initial(0));
    return model;
  }
}
