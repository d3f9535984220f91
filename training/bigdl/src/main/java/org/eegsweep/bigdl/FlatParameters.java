package org.eegsweep.bigdl;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Weight;

/**
 * All trained tensors in one array, and their gradients in another, as BigDL's optimisers require.
 */
final class FlatParameters {
  private final List<Weight> weights;
  private final Map<String, Integer> starts = new HashMap<>();
  private final float[] values;
  private final float[] gradients;

  FlatParameters(Graph graph) {
    this.weights = graph.weights().stream().filter(Weight::trained).toList();
    int size = 0;
    for (Weight weight : weights) {
      starts.put(weight.name(), size);
      size += weight.shape().size();
    }
    this.values = new float[size];
    this.gradients = new float[size];
  }

  float[] values() {
    return values;
  }

  float[] gradients() {
    return gradients;
  }

  int start(Weight weight) {
    return Objects.requireNonNull(starts.get(weight.name()));
  }

  void constrain() {
    for (Weight weight : weights) {
      weight.constraint().ifPresent(limit -> limit.apply(values, start(weight), weight.shape()));
    }
  }

  /** Copies of each tensor's part of {@link #values} or {@link #gradients}, by name. */
  Map<String, float[]> split(float[] flat) {
    Map<String, float[]> parts = new TreeMap<>();
    for (Weight weight : weights) {
      parts.put(
          weight.name(),
          Arrays.copyOfRange(flat, start(weight), start(weight) + weight.shape().size()));
    }
    return parts;
  }

  /** The reverse of {@link #split}. */
  void join(Map<String, float[]> parts, float[] flat) {
    for (Weight weight : weights) {
      float[] part = Objects.requireNonNull(parts.get(weight.name()), weight.name());
      System.arraycopy(part, 0, flat, start(weight), weight.shape().size());
    }
  }
}
