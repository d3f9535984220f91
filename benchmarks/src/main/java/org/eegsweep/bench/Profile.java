package org.eegsweep.bench;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.training.Optimizer;
import org.eegsweep.training.engine.Batch;
import org.eegsweep.training.engine.Engines;
import org.eegsweep.training.engine.Model;
import org.eegsweep.training.engine.Noise;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Node;

/** Prints where the time of a step goes, by operation and shape, for the workload given as JSON. */
public final class Profile {
  private static final double SECONDS = 3;
  private static final int ROWS = 30;

  /** The nanoseconds that the last run spent in the optimiser. */
  private long updates;

  private Profile() {}

  public static void main(String[] arguments) {
    new Profile().print(Workload.parse(arguments[0]));
  }

  private void print(Workload workload) {
    Graph graph = workload.graph().rewritten();
    Batch batch =
        workload
            .parts()
            .train()
            .batch(IntStream.range(0, workload.batch()).toArray(), 0, workload.batch());
    try (Model model =
        Engines.named("bigdl").compile(graph, BoundSection.parse("adam", Optimizer.class))) {
      model.load(graph.initial(0));
      run(model, batch, 2 * SECONDS);
      Map<Node, Long> before = model.profile();
      long start = System.nanoTime();
      int steps = run(model, batch, SECONDS);
      double total = (System.nanoTime() - start) / 1e6 / steps;

      Map<String, Double> times = new HashMap<>();
      model
          .profile()
          .forEach(
              (node, time) ->
                  times.merge(
                      name(node),
                      (time - before.getOrDefault(node, 0L)) / 1e6 / steps,
                      Double::sum));
      times.put("Adam", updates / 1e6 / steps);
      times.put(
          "the batch, the loss and BigDL's graph",
          total - times.values().stream().mapToDouble(ms -> ms).sum());
      System.out.printf(Locale.ROOT, "%8.2f ms  a step%n", total);
      times.entrySet().stream()
          .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
          .limit(ROWS)
          .forEach(
              row ->
                  System.out.printf(Locale.ROOT, "%8.2f ms  %s%n", row.getValue(), row.getKey()));
    }
  }

  private int run(Model model, Batch batch, double seconds) {
    updates = 0;
    int steps = 0;
    for (long start = System.nanoTime(); System.nanoTime() - start < seconds * 1e9; steps++) {
      model.learn(batch, Noise.of(0, steps));
      long learnt = System.nanoTime();
      model.update(1e-5);
      updates += System.nanoTime() - learnt;
    }
    return steps;
  }

  private static String name(Node node) {
    return node.operands().isEmpty()
        ? "weights and inputs"
        : node + " of " + node.operand(0).shape();
  }
}
