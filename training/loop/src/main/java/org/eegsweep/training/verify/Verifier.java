package org.eegsweep.training.verify;

import static org.eegsweep.training.verify.Tolerances.AFTER;
import static org.eegsweep.training.verify.Tolerances.GRADIENT;
import static org.eegsweep.training.verify.Tolerances.GRADIENT_FLOOR;
import static org.eegsweep.training.verify.Tolerances.OUTPUT;
import static org.eegsweep.training.verify.Tolerances.magnitude;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.eegsweep.core.Safetensors;
import org.eegsweep.training.Optimizer;
import org.eegsweep.training.engine.Batch;
import org.eegsweep.training.engine.Engine;
import org.eegsweep.training.engine.Model;
import org.eegsweep.training.engine.Noise;
import org.eegsweep.training.verify.Tolerances.Check;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.graph.Weight;

/** Compares a model with reference tensors, through the graph and the layers that training uses. */
public final class Verifier {
  private static final int STEPS = 3;

  private final ReferenceTensors reference;

  private Verifier(ReferenceTensors reference) {
    this.reference = reference;
  }

  /**
   * Verifies one file.
   *
   * @throws BadInput if the file is not a file of reference tensors; the message does not name the
   *     file
   */
  public static VerificationResult verify(Safetensors file, Engine engine) {
    Verifier verifier = new Verifier(ReferenceTensors.of(file));
    return verifier.misfit().orElseGet(() -> Tolerances.compare(verifier.run(engine), file));
  }

  /** Adds an engine's outputs and gradients to a file that has only the inputs and the weights. */
  public static Safetensors withResults(Safetensors file, Engine engine) {
    Map<String, Safetensors.Tensor> tensors = new TreeMap<>(file.tensors());
    for (Check check : new Verifier(ReferenceTensors.of(file)).run(engine)) {
      tensors.put(
          check.name(), new Safetensors.Tensor(List.of(check.actual().length), check.actual()));
    }
    return new Safetensors(file.metadata(), tensors);
  }

  /** Finds a weight that the file or the model lacks, or whose shapes differ. */
  private Optional<VerificationResult> misfit() {
    Map<String, String> unused = reference.names("weight/");
    for (Weight weight : reference.graph().weights()) {
      String name = unused.remove(ReferenceTensors.key(weight.name()));
      if (name == null) {
        return difference("weight/" + weight.name(), "the file lacks it");
      }
      List<Integer> theirs = reference.file().tensor(name).shape();
      if (!fits(theirs, weight.shape())) {
        return difference(name, "its shape is " + theirs + ", and the model's " + weight.shape());
      }
    }
    if (!unused.isEmpty()) {
      return difference(unused.values().iterator().next(), "the model has no such weight");
    } else if (reference.parameters() != reference.graph().parameters()) {
      return difference(
          "parameters",
          "the file says "
              + reference.parameters()
              + ", and the model has "
              + reference.graph().parameters());
    }
    return Optional.empty();
  }

  /**
   * Whether two shapes match. Axes of length 1 are ignored, and a dense layer's input axis may be
   * unflattened.
   */
  private static boolean fits(List<Integer> theirs, Shape ours) {
    List<Integer> left = theirs.stream().filter(size -> size != 1).toList();
    List<Integer> right = ours.sizes().stream().filter(size -> size != 1).toList();
    return left.equals(right)
        || (ours.rank() == 2
            && left.stream().reduce(1, (a, b) -> a * b) == ours.size()
            && (ours.size(0) == 1 || left.get(0) == ours.size(0)));
  }

  private List<Check> run(Engine engine) {
    Batch batch = reference.batch();
    List<Check> checks = new ArrayList<>();
    try (Model model =
        engine.compile(reference.graph().rewritten(), new Optimizer.Sgd(reference.rate(), 0, 0))) {
      model.load(weights());
      checks.add(new Check("logits/eval", model.logits(batch.signals()), OUTPUT, 0));
      for (int step = 0; step < STEPS; step++) {
        Model.Pass pass = model.learn(batch, Noise.OFF);
        if (step == 0) {
          checks.add(new Check("logits/train", pass.logits(), OUTPUT, 0));
          checks.add(new Check("loss", new float[] {(float) pass.loss()}, OUTPUT, 0));
          checks.addAll(gradients(model.gradients()));
        }
        model.update(reference.rate());
      }
      checks.add(new Check("logits/after", model.logits(batch.signals()), AFTER, 0));
    }
    return checks;
  }

  private Map<String, float[]> weights() {
    Map<String, String> names = reference.names("weight/");
    return reference.graph().weights().stream()
        .collect(
            Collectors.toMap(
                Weight::name,
                w -> values(Objects.requireNonNull(names.get(ReferenceTensors.key(w.name()))))));
  }

  private List<Check> gradients(Map<String, float[]> gradients) {
    Map<String, String> names = reference.names("gradient/");
    double largest =
        names.values().stream().mapToDouble(name -> magnitude(values(name))).max().orElse(0);
    return new TreeMap<>(gradients)
        .entrySet().stream()
            .map(
                e ->
                    new Check(
                        names.getOrDefault(
                            ReferenceTensors.key(e.getKey()), "gradient/" + e.getKey()),
                        e.getValue(),
                        GRADIENT,
                        GRADIENT_FLOOR * largest))
            .toList();
  }

  private float[] values(String name) {
    return reference.file().tensor(name).values();
  }

  private static Optional<VerificationResult> difference(String tensor, String how) {
    return Optional.of(new VerificationResult.Difference(tensor, how));
  }
}
