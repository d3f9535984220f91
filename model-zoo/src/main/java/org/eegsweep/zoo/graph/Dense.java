package org.eegsweep.zoo.graph;

import java.util.Optional;

/** A dense layer on the last axis. It has a bias unless told otherwise. */
public record Dense(int units, Bias bias, Optional<Constraint> constraint) {
  public static Dense to(int units) {
    return new Dense(units, Bias.WITH, Optional.empty());
  }

  public Dense bias(Bias wanted) {
    return new Dense(units, wanted, constraint);
  }

  /** Limits the L2 norm of each unit's weights, if a limit is given. */
  public Dense maxNorm(Optional<Double> length) {
    return new Dense(units, bias, length.map(Constraint.MaxNorm::new));
  }

  Node apply(Node x) {
    Shape weights = Shape.of(units, x.length());
    return x.derive(
        new Op.Linear(),
        x.shape().with(-1, units),
        x.layer("dense").operands(x, weights, bias, constraint));
  }
}
