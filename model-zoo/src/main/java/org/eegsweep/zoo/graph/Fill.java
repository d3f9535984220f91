package org.eegsweep.zoo.graph;

import org.eegsweep.core.Draws;

/** The distribution of a tensor's initial values. */
@FunctionalInterface
public interface Fill {
  double draw(Draws draws);

  static Fill constant(double value) {
    return draws -> value;
  }

  static Fill uniform(double low, double high) {
    return draws -> low + (high - low) * draws.uniform();
  }

  /** Uniform in ±bound. */
  static Fill within(double bound) {
    return uniform(-bound, bound);
  }

  /**
   * A normal distribution truncated at ±2σ, with σ widened so that the truncated distribution has
   * the given standard deviation.
   */
  static Fill truncatedNormal(double deviation) {
    double keptDeviation = 0.8796256610342398;
    return draws -> {
      double value = draws.normal();
      while (Math.abs(value) > 2) {
        value = draws.normal();
      }
      return value * deviation / keptDeviation;
    };
  }
}
