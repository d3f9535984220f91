package org.eegsweep.training.loop;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.eegsweep.training.engine.Model;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Weight;

/** Logs the scalar parameters of attention modules, such as KAM's α, as learning curves. */
final class LearnedScalars {
  private static final String KIND = ".attention.";

  private LearnedScalars() {}

  /**
   * Maps each curve's name, such as {@code learned_alpha}, to its weight's name. A repeated name
   * gets its layer's number as a suffix.
   */
  static Map<String, String> of(Graph graph) {
    Map<String, String> curves = new LinkedHashMap<>();
    for (Weight weight : graph.weights()) {
      int at = weight.name().indexOf(KIND);
      if (at > 0 && weight.shape().size() == 1) {
        String curve =
            "learned_" + weight.name().substring(at + KIND.length()).replaceAll("\\W", "_");
        curves.put(
            curves.containsKey(curve) ? curve + "_" + weight.name().substring(0, at) : curve,
            weight.name());
      }
    }
    return curves;
  }

  static void log(Map<String, String> curves, Model model, Map<String, Double> metrics) {
    if (!curves.isEmpty()) {
      Map<String, float[]> weights = model.weights();
      curves.forEach(
          (curve, weight) ->
              metrics.put(curve, (double) Objects.requireNonNull(weights.get(weight))[0]));
    }
  }
}
