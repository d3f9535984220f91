package org.eegsweep.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.eegsweep.core.Draws;
import org.eegsweep.core.settings.Bound;
import org.eegsweep.core.settings.Default;
import org.eegsweep.training.Examples;
import org.eegsweep.training.Parts;
import org.eegsweep.training.Recipe;
import org.eegsweep.training.Trainer;
import org.eegsweep.training.engine.Engine;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.graph.Signature;

/** A network and the shape of its data, which is noise: a step's time does not depend on it. */
record Workload(
    String model, List<List<Integer>> shapes, int classes, int batch, @Default("576") int trials) {
  Graph graph() {
    return Graph.of(
        Bound.parse(model, Backbone.class),
        new Signature(shapes.stream().map(Shape::new).toList(), classes));
  }

  Parts parts() {
    Draws draws = Draws.of(0, "noise");
    List<float[]> signals = new ArrayList<>();
    int size = graph().signature().size();
    for (int trial = 0; trial < trials; trial++) {
      float[] signal = new float[size];
      for (int i = 0; i < size; i++) {
        signal[i] = (float) (Math.sqrt(12) * (draws.uniform() - 0.5));
      }
      signals.add(signal);
    }
    int[] labels = IntStream.range(0, trials).map(trial -> trial % classes).toArray();
    return new Parts(
        new Examples(signals, labels),
        Examples.NONE,
        new Examples(signals.subList(0, 1), new int[1]));
  }

  /** Trains through the real loop, and gives each epoch's seconds. */
  double[] epochs(Engine engine, Parts parts, int epochs) {
    Recipe recipe = Bound.parse("{epochs: " + epochs + ", batch: " + batch + "}", Recipe.class);
    long[] ends = new long[epochs + 1];
    ends[0] = System.nanoTime();
    new Trainer(engine, graph(), recipe, 0)
        .train(parts, epoch -> ends[epoch.number()] = System.nanoTime());
    return IntStream.range(0, epochs).mapToDouble(i -> (ends[i + 1] - ends[i]) / 1e9).toArray();
  }
}
