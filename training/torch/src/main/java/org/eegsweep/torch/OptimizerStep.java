package org.eegsweep.torch;

import org.bytedeco.pytorch.Scalar;
import org.bytedeco.pytorch.Tensor;
import org.bytedeco.pytorch.global.torch;
import org.eegsweep.training.Optimizer;
import org.eegsweep.training.engine.Memory;

/** Applies the update formulas of {@link Optimizer}, with a state that any engine can restore. */
final class OptimizerStep {
  private final Optimizer optimizer;
  private final DeviceWeights stored;
  private final Tensor first;
  private final Tensor second;
  private int steps;

  OptimizerStep(Optimizer optimizer, DeviceWeights stored, TensorScope life) {
    this.optimizer = optimizer;
    this.stored = stored;
    this.first = life.keep(torch.zeros_like(stored.values()));
    this.second = life.keep(torch.zeros_like(stored.values()));
  }

  void update(double rate) {
    steps++;
    if (optimizer instanceof Optimizer.Sgd sgd) {
      first.mul_(new Scalar(sgd.momentum())).add_(gradients(sgd.weightDecay()));
      stored.values().add_(first, new Scalar(-rate));
    } else if (optimizer instanceof Optimizer.AdamW adamW) {
      stored.values().mul_(new Scalar(1 - rate * adamW.weightDecay()));
      adam(adamW.undecayed(), rate);
    } else {
      adam((Optimizer.Adam) optimizer, rate);
    }
  }

  Memory memory() {
    return new Memory(steps, stored.split(first), stored.split(second));
  }

  void remember(Memory memory) {
    steps = memory.steps();
    stored.join(memory.first(), first);
    stored.join(memory.second(), second);
  }

  private void adam(Optimizer.Adam adam, double rate) {
    Tensor g = gradients(adam.weightDecay());
    first.mul_(new Scalar(adam.beta1())).add_(g, new Scalar(1 - adam.beta1()));
    second.mul_(new Scalar(adam.beta2())).addcmul_(g, g, new Scalar(1 - adam.beta2()));
    Tensor root =
        second.div(new Scalar(correction(adam.beta2()))).sqrt_().add_(new Scalar(adam.eps()));
    stored.values().addcdiv_(first, root, new Scalar(-rate / correction(adam.beta1())));
  }

  private double correction(double beta) {
    return 1 - StrictMath.pow(beta, steps);
  }

  private Tensor gradients(double decay) {
    return decay > 0
        ? stored.gradients().add(stored.values(), new Scalar(decay))
        : stored.gradients();
  }
}
