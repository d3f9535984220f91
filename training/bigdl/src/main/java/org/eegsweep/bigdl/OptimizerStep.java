package org.eegsweep.bigdl;

import static org.eegsweep.bigdl.ScalaAdapter.FLOAT;
import static org.eegsweep.bigdl.ScalaAdapter.NUMERIC;

import com.intel.analytics.bigdl.dllib.optim.Adam;
import com.intel.analytics.bigdl.dllib.optim.OptimMethod;
import com.intel.analytics.bigdl.dllib.optim.SGD;
import com.intel.analytics.bigdl.dllib.tensor.Tensor;
import java.util.function.DoubleConsumer;
import org.eegsweep.training.Optimizer;
import org.eegsweep.training.engine.Memory;
import scala.Tuple2;

/** Steps one of BigDL's optimisers, set up to follow the formulas in {@link Optimizer}. */
final class OptimizerStep {
  private final FlatParameters parameters;
  private final float[] first;
  private final float[] second;
  private final Tensor<Object> values;
  private final Tensor<Object> gradients;
  private final DoubleConsumer rule;
  private int steps;

  OptimizerStep(Optimizer optimizer, FlatParameters parameters) {
    this.parameters = parameters;
    this.first = new float[parameters.values().length];
    this.second = new float[first.length];
    this.values = whole(parameters.values());
    this.gradients = whole(parameters.gradients());
    if (optimizer instanceof Optimizer.AdamW adamW) {
      DoubleConsumer shrink = rate -> values.mul((float) (1 - rate * adamW.weightDecay()));
      this.rule = shrink.andThen(adam(adamW.undecayed()));
    } else {
      this.rule =
          optimizer instanceof Optimizer.Sgd sgd ? sgd(sgd) : adam((Optimizer.Adam) optimizer);
    }
  }

  void update(double rate) {
    steps++;
    rule.accept(rate);
  }

  Memory memory() {
    return new Memory(steps, parameters.split(first), parameters.split(second));
  }

  void remember(Memory memory) {
    steps = memory.steps();
    parameters.join(memory.first(), first);
    parameters.join(memory.second(), second);
  }

  private DoubleConsumer sgd(Optimizer.Sgd settings) {
    SGD<Object> method =
        new SGD<>(
            0,
            0,
            settings.weightDecay(),
            settings.momentum(),
            0,
            false,
            new SGD.Default(),
            null,
            null,
            FLOAT,
            NUMERIC);
    method.state().update("dfdx", whole(first));
    return rate -> {
      method.learningRate_$eq(rate);
      optimise(method);
    };
  }

  private DoubleConsumer adam(Optimizer.Adam settings) {
    Adam<Object> method = new Adam<>(0, 0, settings.beta1(), settings.beta2(), 0, FLOAT, NUMERIC);
    // BigDL keeps Adam's moments in these tensors if it finds them, so they can be saved and
    // restored.
    method.state().update("s", whole(first));
    method.state().update("r", whole(second));
    method.state().update("denom", whole(new float[first.length]));
    return rate -> {
      if (settings.weightDecay() > 0) {
        gradients.add((float) settings.weightDecay(), values);
      }
      method.learningRate_$eq(rate);
      // BigDL adds eps before the square root's bias correction, and Kingma and Ba add it after.
      method.Epsilon_$eq(settings.eps() * Math.sqrt(1 - StrictMath.pow(settings.beta2(), steps)));
      optimise(method);
    };
  }

  private void optimise(OptimMethod<Object> method) {
    method.state().update("evalCounter", steps - 1);
    method.optimize(unused -> new Tuple2<>(0f, gradients), values);
  }

  private static Tensor<Object> whole(float[] array) {
    return ScalaAdapter.vector(array, 0, array.length);
  }
}
