package org.eegsweep.torch;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.bytedeco.pytorch.Scalar;
import org.bytedeco.pytorch.ScalarOptional;
import org.bytedeco.pytorch.Tensor;
import org.bytedeco.pytorch.TensorVector;
import org.bytedeco.pytorch.global.torch;
import org.bytedeco.pytorch.global.torch.ScalarType;
import org.eegsweep.zoo.graph.Constraint;
import org.eegsweep.zoo.graph.Weight;

/**
 * A model's weights and running statistics, on its device. All trained weights are stored in one
 * flat vector, so an update costs a few operations however many layers there are.
 */
final class DeviceWeights {
  private final TorchDevice place;
  private final List<Weight> trained;
  private final long[] sizes;
  private final Tensor values;
  private final Tensor gradients;
  private final Map<Weight, Tensor> running = new HashMap<>();

  DeviceWeights(List<Weight> weights, TorchDevice place, TensorScope life) {
    this.place = place;
    this.trained = weights.stream().filter(Weight::trained).toList();
    this.sizes = trained.stream().mapToLong(weight -> weight.shape().size()).toArray();
    this.values = life.keep(place.put(new float[(int) LongStream.of(sizes).sum()]));
    this.gradients = life.keep(torch.zeros_like(values));
    weights.stream()
        .filter(weight -> !weight.trained())
        .forEach(
            weight -> running.put(weight, life.keep(place.put(new float[weight.shape().size()]))));
  }

  Tensor values() {
    return values;
  }

  Tensor gradients() {
    return gradients;
  }

  /**
   * Each stored tensor's values, flattened. The trained weights are views of {@code vector}, an
   * alias of the flat weight vector.
   */
  Map<String, Tensor> leaves(Tensor vector) {
    Map<String, Tensor> leaves = new HashMap<>();
    running.forEach((weight, tensor) -> leaves.put(weight.name(), tensor));
    TensorVector parts = vector.split_with_sizes(sizes);
    for (int i = 0; i < sizes.length; i++) {
      leaves.put(trained.get(i).name(), parts.get(i));
    }
    return leaves;
  }

  void load(Map<String, float[]> weights) {
    join(weights, values);
    running.forEach((weight, tensor) -> tensor.copy_(given(weights, weight)));
    constrain();
  }

  Map<String, float[]> weights() {
    Map<String, float[]> weights = split(values);
    running.forEach((weight, tensor) -> weights.put(weight.name(), TorchDevice.read(tensor)));
    return weights;
  }

  /** Copies of each trained tensor's part of a vector, by name. */
  Map<String, float[]> split(Tensor vector) {
    TensorVector parts = vector.cpu().split_with_sizes(sizes);
    Map<String, float[]> named = new TreeMap<>();
    for (int i = 0; i < sizes.length; i++) {
      named.put(trained.get(i).name(), TorchDevice.read(parts.get(i)));
    }
    return named;
  }

  /** The reverse of {@link #split}. */
  void join(Map<String, float[]> named, Tensor vector) {
    Tensor[] parts = trained.stream().map(weight -> given(named, weight)).toArray(Tensor[]::new);
    vector.copy_(torch.cat(new TensorVector(parts)));
  }

  void constrain() {
    long start = 0;
    for (Weight weight : trained) {
      if (weight.constraint().isPresent()) {
        Tensor part = values.narrow(0, start, weight.shape().size());
        constrain(part.view(weight.shape().size(0), -1), weight.constraint().get());
      }
      start += weight.shape().size();
    }
  }

  /** As {@link Constraint#apply}, without leaving the device. */
  private static void constrain(Tensor units, Constraint constraint) {
    if (constraint instanceof Constraint.Clip clip) {
      units.clamp_(
          new ScalarOptional(new Scalar(clip.low())), new ScalarOptional(new Scalar(clip.high())));
      return;
    }
    double length = ((Constraint.MaxNorm) constraint).length();
    Tensor wide = units.to(ScalarType.Double);
    Tensor norms = wide.square().sum(1).sqrt().unsqueeze(1);
    Tensor tooLong = norms.gt(new Scalar(length * Constraint.MaxNorm.ROUNDING));
    units.copy_(torch.where(tooLong, wide.div(norms).mul(new Scalar(length)), wide));
  }

  private Tensor given(Map<String, float[]> named, Weight weight) {
    float[] given = named.get(weight.name());
    if (given == null || given.length != weight.shape().size()) {
      throw new IllegalArgumentException(
          "Cannot load without " + weight.shape() + " values of: " + weight.name());
    }
    return place.put(given);
  }
}
