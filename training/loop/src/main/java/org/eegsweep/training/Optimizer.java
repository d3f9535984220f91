package org.eegsweep.training;

import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Named;
import org.eegsweep.core.settings.Range;

/** The rule that turns gradients into updates. */
@Default("adam")
public sealed interface Optimizer {
  /** The learning rate, before any schedule. */
  double lr();

  /**
   * Adam (Kingma and Ba 2015), with eps added to the bias-corrected square root, as in PyTorch.
   * Weight decay is L2 regularisation: weight-decay times a weight is added to its gradient.
   */
  record Adam(
      @Default("1e-3") @Range(above = 0) double lr,
      @Default("0.9") @Range(min = 0, below = 1) double beta1,
      @Default("0.999") @Range(min = 0, below = 1) double beta2,
      @Default("1e-8") @Range(above = 0) double eps,
      @Default("0") @Range(min = 0) double weightDecay)
      implements Optimizer {}

  /** AdamW (Loshchilov and Hutter 2019): each step first shrinks the weights by lr·weight-decay. */
  @Named("adamw")
  record AdamW(
      @Default("1e-3") @Range(above = 0) double lr,
      @Default("0.9") @Range(min = 0, below = 1) double beta1,
      @Default("0.999") @Range(min = 0, below = 1) double beta2,
      @Default("1e-8") @Range(above = 0) double eps,
      @Default("0.01") @Range(min = 0) double weightDecay)
      implements Optimizer {
    /** The Adam optimiser with the same settings and no weight decay. */
    public Adam undecayed() {
      return new Adam(lr, beta1, beta2, eps, 0);
    }
  }

  /** Gradient descent. Momentum is PyTorch's: v = momentum·v + gradient. */
  record Sgd(
      @Default("0.01") @Range(above = 0) double lr,
      @Default("0") @Range(min = 0, below = 1) double momentum,
      @Default("0") @Range(min = 0) double weightDecay)
      implements Optimizer {}
}
