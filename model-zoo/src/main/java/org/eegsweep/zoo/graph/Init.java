package org.eegsweep.zoo.graph;

/** The weight initialisation of convs and dense layers. */
public enum Init {
  /** Weights and biases uniform in ±1/√fan-in, as in PyTorch. */
  UNIFORM,
  /** Weights as in {@link #UNIFORM}, with zero biases. */
  UNIFORM_ZERO_BIAS,
  /** Uniform in ±√(6/(fan-in + fan-out)), with zero biases. */
  GLOROT,
  /** Truncated normal with standard deviation √(2/fan-in), as in Keras, with zero biases. */
  HE_NORMAL;

  /** The initial distribution of weights of shape {@code [out, in, kernel...]}. */
  Fill weights(Shape shape) {
    double fanIn = shape.after(0);
    double fanOut = (double) shape.size(0) * shape.after(1);
    return switch (this) {
      case UNIFORM, UNIFORM_ZERO_BIAS -> Fill.within(1 / Math.sqrt(fanIn));
      case GLOROT -> Fill.within(Math.sqrt(6 / (fanIn + fanOut)));
      case HE_NORMAL -> Fill.truncatedNormal(Math.sqrt(2 / fanIn));
    };
  }

  Fill bias(Shape weights) {
    return this == UNIFORM ? weights(weights) : Fill.constant(0);
  }
}
