package org.eegsweep.jobs.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eegsweep.jobs.spec.AnalysisSpec;
import org.eegsweep.training.loop.Evaluation;

/**
 * A model's logits along (1 − u)·x + u·y, from an example of one class to one of another.
 *
 * @param logits {@code [step][class]}, for u from 0 to 1
 */
record MorphPath(End from, End to, List<float[]> logits) {
  static final int STEPS = 100;

  /** A class, and the index of its example among the test examples. */
  record End(int label, int example) {}

  /**
   * Returns a path for each pair of classes: between the examples that the options name, or else
   * between each class's first correctly classified example. Returns no paths if a class has no
   * such example.
   */
  static List<MorphPath> all(AnalysisInput input) {
    Map<Integer, End> ends = new TreeMap<>();
    int[] labels = input.examples().labels();
    examples(input).forEach(i -> ends.putIfAbsent(labels[i], new End(labels[i], i)));
    if (ends.size() < input.classes()) {
      return List.of();
    }
    return ends.values().stream()
        .flatMap(
            from ->
                ends.values().stream()
                    .filter(to -> from.label() < to.label())
                    .map(to -> between(from, to, input)))
        .toList();
  }

  /** The examples that a path may start at. */
  private static List<Integer> examples(AnalysisInput input) {
    if (!input.options().ends().isEmpty()) {
      return input.options().ends();
    }
    Evaluation score = input.score(input.model(), input.examples());
    return IntStream.range(0, score.labels().length)
        .filter(i -> score.predicted()[i] == score.labels()[i])
        .boxed()
        .toList();
  }

  /** A sentence on whether the variants' paths can be compared. */
  static String remark(AnalysisSpec settings) {
    return settings.ends() == AnalysisSpec.Ends.SHARED
        ? " All variants have the same examples, which all of them predict correctly."
        : " Each model has examples of its own; ends: shared gives all the same.";
  }

  private static MorphPath between(End from, End to, AnalysisInput input) {
    float[] x = input.examples().signals().get(from.example());
    float[] y = input.examples().signals().get(to.example());
    List<float[]> blends = new ArrayList<>();
    for (int step = 0; step <= STEPS; step++) {
      float u = (float) step / STEPS;
      float[] blend = new float[x.length];
      for (int i = 0; i < x.length; i++) {
        blend[i] = (1 - u) * x[i] + u * y[i];
      }
      blends.add(blend);
    }
    return new MorphPath(from, to, input.outputs(input.model(), blends));
  }

  MorphPath reversed() {
    return new MorphPath(
        to,
        from,
        IntStream.rangeClosed(0, STEPS).mapToObj(step -> logits.get(STEPS - step)).toList());
  }

  /** A class's softmax probability at each step. */
  double[] probabilities(int label) {
    return logits.stream()
        .mapToDouble(
            all ->
                1
                    / DoubleStream.of(Vectors.widen(all))
                        .map(other -> StrictMath.exp(other - all[label]))
                        .sum())
        .toArray();
  }

  /** The first u at which the target class's logit exceeds the source class's. */
  double firstCrossing() {
    for (int step = 1; step <= STEPS; step++) {
      if (lead(step) < 0) {
        double before = Math.max(0, lead(step - 1));
        return (step - 1 + before / (before - lead(step))) / STEPS;
      }
    }
    return 1;
  }

  /**
   * Equals {@link #firstCrossing} if the logits cross once. If they cross more often, returns the
   * midpoint of the first and last crossings, so that the two directions still add up to 1.
   */
  double crossing() {
    return (firstCrossing() + 1 - reversed().firstCrossing()) / 2;
  }

  private double lead(int step) {
    return (double) logits.get(step)[from.label()] - logits.get(step)[to.label()];
  }
}
