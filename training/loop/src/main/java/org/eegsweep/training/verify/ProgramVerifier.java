package org.eegsweep.training.verify;

import static org.eegsweep.training.verify.Tolerances.AFTER;
import static org.eegsweep.training.verify.Tolerances.GRADIENT;
import static org.eegsweep.training.verify.Tolerances.GRADIENT_FLOOR;
import static org.eegsweep.training.verify.Tolerances.OUTPUT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.eegsweep.core.Safetensors;
import org.eegsweep.training.Optimizer;
import org.eegsweep.training.engine.Batch;
import org.eegsweep.training.engine.Engine;
import org.eegsweep.training.engine.Model;
import org.eegsweep.training.engine.Noise;
import org.eegsweep.training.loop.Trainable;
import org.eegsweep.training.verify.Tolerances.Check;

/**
 * Compares a stored program on an engine with what PyTorch computed when the program was exported.
 */
public final class ProgramVerifier {
  private static final String GRADIENTS = "gradient/";
  private static final String ROUNDING = "rounding/";

  /** How much larger than PyTorch's an engine's rounding errors may be. */
  private static final double ROUNDING_FACTOR = 5;

  private final Model model;
  private final Safetensors reference;
  private final int size;

  private ProgramVerifier(Model model, Safetensors reference, int size) {
    this.model = model;
    this.reference = reference;
    this.size = size;
  }

  /** {@code reference} is the program's {@code check.safetensors}. */
  public static VerificationResult verify(Trainable network, Safetensors reference, Engine engine) {
    try (Model model = network.compile(engine, new Optimizer.Sgd(1, 0, 0))) {
      return new ProgramVerifier(model, reference, network.signature().size()).verify();
    }
  }

  private VerificationResult verify() {
    List<Check> checks = new ArrayList<>(logits(""));
    Map<String, float[]> after = model.weights();
    // A running mean is zero in exact arithmetic after another norm, so buffers need a floor too.
    new TreeMap<>(reference.values("after/"))
        .keySet()
        .forEach(
            name ->
                checks.add(
                    new Check(
                        "after/" + name,
                        after.getOrDefault(name, new float[0]),
                        AFTER,
                        GRADIENT_FLOOR)));
    checks.addAll(gradients());
    if (has("one/")) {
      checks.addAll(logits("one/"));
    }
    return Tolerances.compare(checks, reference);
  }

  private List<Check> logits(String prefix) {
    Batch batch = start(prefix);
    return List.of(
        new Check(prefix + "logits/eval", model.logits(batch.signals()), OUTPUT, 0),
        new Check(prefix + "logits/train", model.learn(batch, Noise.OFF).logits(), OUTPUT, 0));
  }

  /**
   * The gradients of the last pass. Where an input of a ReLU or a maximum is within rounding of its
   * kink, two correct engines differ, so a tensor that fails is checked on the spare batches. A
   * fault shows in all of them.
   */
  private Collection<Check> gradients() {
    Map<String, Check> checks = gradients("");
    for (int spare = 0;
        has("spare-" + spare + "/") && !checks.values().stream().allMatch(this::passes);
        spare++) {
      String prefix = "spare-" + spare + "/";
      model.learn(start(prefix), Noise.OFF);
      gradients(prefix)
          .forEach(
              (name, check) ->
                  checks.merge(
                      name,
                      check,
                      (first, other) -> passes(first) || !passes(other) ? first : other));
    }
    return checks.values();
  }

  private Map<String, Check> gradients(String prefix) {
    Map<String, float[]> expected = reference.values(prefix + GRADIENTS);
    Map<String, float[]> actual = model.gradients();
    double largest = expected.values().stream().mapToDouble(Tolerances::magnitude).max().orElse(0);
    Map<String, Check> checks = new TreeMap<>();
    expected
        .keySet()
        .forEach(
            name ->
                checks.put(
                    name,
                    new Check(
                        prefix + GRADIENTS + name,
                        actual.getOrDefault(name, new float[0]),
                        GRADIENT,
                        floor(prefix + GRADIENTS + name, largest))));
    return checks;
  }

  /**
   * A gradient that is mere rounding in PyTorch has no digits to match, and must only be as small.
   */
  private double floor(String tensor, double largest) {
    double rounding =
        reference.tensors().containsKey(ROUNDING + tensor)
            ? reference.tensor(ROUNDING + tensor).values()[0]
            : 0;
    return Math.max(
        GRADIENT_FLOOR * largest, Math.min(ROUNDING_FACTOR * rounding, GRADIENT * largest));
  }

  private boolean passes(Check check) {
    return Tolerances.compare(List.of(check), reference) instanceof VerificationResult.Match;
  }

  private boolean has(String prefix) {
    return reference.tensors().containsKey(prefix + "input");
  }

  /** Loads the reference's weights, and returns one of its batches. */
  private Batch start(String prefix) {
    model.load(reference.values("weight/"));
    float[] input = reference.tensor(prefix + "input").values();
    float[] labels = reference.tensor(prefix + "labels").values();
    return Batch.fresh(
        IntStream.range(0, labels.length)
            .mapToObj(i -> Arrays.copyOfRange(input, i * size, (i + 1) * size))
            .toList(),
        IntStream.range(0, labels.length).map(i -> (int) labels[i]).toArray());
  }
}
