package org.eegsweep.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.training.Optimizer;
import org.eegsweep.training.engine.Batch;
import org.eegsweep.training.engine.Engines;
import org.eegsweep.training.engine.Model;
import org.eegsweep.training.engine.Noise;
import org.eegsweep.zoo.graph.Graph;

/**
 * The baseline for networks that Braindecode lacks: the torch engine on the graph without rewrites.
 * Runs one training step for each line of standard input, and the calling process times it.
 */
public final class Baseline {
  private Baseline() {}

  public static void main(String[] arguments) throws IOException {
    Workload workload = Workload.parse(arguments[0]);
    Graph graph = workload.graph();
    int size = workload.batch();
    Batch batch =
        workload.with(size).parts().train().batch(IntStream.range(0, size).toArray(), 0, size);
    Optimizer adam = BoundSection.parse("adam", Optimizer.class);
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    try (Model model = Engines.named("torch").compile(graph, adam)) {
      model.load(graph.initial(0));
      for (long step = 0; in.readLine() != null; step++) {
        double loss = model.learn(batch, Noise.of(0, step)).loss();
        model.update(adam.lr());
        System.out.println(loss);
      }
    }
  }
}
