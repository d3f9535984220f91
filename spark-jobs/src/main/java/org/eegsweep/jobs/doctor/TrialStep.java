package org.eegsweep.jobs.doctor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.eegsweep.core.Draws;
import org.eegsweep.core.Safetensors;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.training.engine.Engine;
import org.eegsweep.training.verify.Verifier;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Signature;

/** A few training steps of BaseNet on made-up trials, small enough for any machine. */
final class TrialStep {
  private static final String MODEL = "{type: basenet, attention: se}";
  private static final int ELECTRODES = 22;
  private static final int SAMPLES = 500;
  private static final int[] LABELS = {0, 1, 2, 3};
  private static final double RATE = 0.01;

  private TrialStep() {}

  /**
   * Returns this engine's results as reference tensors, against which {@link Verifier} can check
   * another.
   */
  static Safetensors run(Engine engine) {
    Graph graph =
        Graph.of(
            BoundSection.parse(MODEL, Backbone.class),
            Signature.of(ELECTRODES, SAMPLES, LABELS.length));
    Draws draws = Draws.of(0, "doctor");
    float[] input = new float[LABELS.length * ELECTRODES * SAMPLES];
    IntStream.range(0, input.length).forEach(i -> input[i] = (float) draws.normal());
    float[] labels = new float[LABELS.length];
    IntStream.range(0, labels.length).forEach(i -> labels[i] = LABELS[i]);

    Map<String, Safetensors.Tensor> tensors = new HashMap<>();
    tensors.put(
        "input/0", new Safetensors.Tensor(List.of(LABELS.length, ELECTRODES, SAMPLES), input));
    tensors.put("labels", new Safetensors.Tensor(List.of(labels.length), labels));
    Map<String, float[]> initial = graph.initial(0);
    graph
        .weights()
        .forEach(
            weight ->
                tensors.put(
                    "weight/" + weight.name(),
                    new Safetensors.Tensor(
                        weight.shape().sizes(),
                        Objects.requireNonNull(initial.get(weight.name())))));
    Map<String, String> about =
        Map.of(
            "model",
            MODEL,
            "classes",
            String.valueOf(LABELS.length),
            "parameters",
            String.valueOf(graph.parameters()),
            "rate",
            String.valueOf(RATE));
    return Verifier.withResults(new Safetensors(about, tensors), engine);
  }
}
