package org.eegsweep.suite;

import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.training.Optimizer;
import org.eegsweep.training.engine.Batch;
import org.eegsweep.training.engine.Engine;
import org.eegsweep.training.engine.Engines;
import org.eegsweep.training.engine.Model;
import org.eegsweep.training.loop.Examples;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Signature;

/** Small models and batches for tests. */
public final class TestModels {
  /** The engine under test, which its Maven module names in the system property eegsweep.engine. */
  public static final Engine ENGINE =
      Engines.named(System.getProperty("eegsweep.engine", Engines.AUTO));

  private TestModels() {}

  public static Graph graph(String yaml, Signature signature) {
    return Graph.of(BoundSection.parse(yaml, Backbone.class), signature);
  }

  static Model compile(Graph graph) {
    return ENGINE.compile(graph, new Optimizer.Sgd(0.1, 0, 0));
  }

  /** A model of the rewritten graph, with its initial weights loaded. */
  public static Model started(Graph graph, Optimizer optimizer) {
    Model model = ENGINE.compile(graph.rewritten(), optimizer);
    model.load(graph.initial(0));
    return model;
  }

  public static Batch batch(Signature signature, int size, Random random) {
    return Batch.fresh(
        Stream.generate(() -> noise(signature.size(), random)).limit(size).toList(),
        random.ints(size, 0, signature.classes()).toArray());
  }

  static float[] noise(int size, Random random) {
    float[] values = new float[size];
    for (int i = 0; i < size; i++) {
      values[i] = (float) random.nextGaussian();
    }
    return values;
  }

  /**
   * Examples of noise plus a sine wave. The class determines the wave's period, and which third of
   * the values it is added to.
   */
  public static Examples planted(Signature signature, int size, Random random) {
    Batch batch = batch(signature, size, random);
    for (int e = 0; e < size; e++) {
      int label = batch.labels()[e];
      float[] signal = batch.signals().get(e);
      double phase = random.nextDouble(2 * Math.PI);
      int third = label % 3;
      for (int i = third * signal.length / 3; i < (third + 1) * signal.length / 3; i++) {
        signal[i] += (float) (2 * Math.sin(phase + 2 * Math.PI * i / (9 + 7 * label)));
      }
    }
    return new Examples(batch.signals(), batch.labels());
  }

  public static float[] get(Map<String, float[]> tensors, String name) {
    return Objects.requireNonNull(tensors.get(name), name);
  }
}
