package org.eegsweep.bigdl;

import static org.eegsweep.bigdl.Scala.FLOAT;
import static org.eegsweep.bigdl.Scala.NUMERIC;

import com.intel.analytics.bigdl.dllib.optim.Adam;
import com.intel.analytics.bigdl.dllib.optim.OptimMethod;
import com.intel.analytics.bigdl.dllib.optim.SGD;
import com.intel.analytics.bigdl.dllib.tensor.Tensor;
import java.util.function.DoubleConsumer;
import org.eegsweep.training.Optimizer;
import scala.Tuple2;

/** Steps one of BigDL's optimisers, set up to follow the formulas in {@link Optimizer}. */
final class Updater {
  private final Tensor<Object> values;
  private final Tensor<Object> gradients;
  private final DoubleConsumer rule;
  private int steps;

  Updater(Optimizer optimizer, Parameters parameters) {
    this.values = Scala.vector(parameters.values(), 0, parameters.values().length);
    this.gradients = Scala.vector(parameters.gradients(), 0, parameters.gradients().length);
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
    return rate -> {
      method.learningRate_$eq(rate);
      optimise(method);
    };
  }

  private DoubleConsumer adam(Optimizer.Adam settings) {
    Adam<Object> method = new Adam<>(0, 0, settings.beta1(), settings.beta2(), 0, FLOAT, NUMERIC);
    return rate -> {
      if (settings.weightDecay() > 0) {
        gradients.add((float) settings.weightDecay(), values);
      }
      method.learningRate_$eq(rate);
      // BigDL adds eps before it corrects the root for bias, and the paper's algorithm after.
      method.Epsilon_$eq(settings.eps() * Math.sqrt(1 - StrictMath.pow(settings.beta2(), steps)));
      optimise(method);
    };
  }

  private void optimise(OptimMethod<Object> method) {
    method.optimize(unused -> new Tuple2<>(0f, gradients), values);
  }
}
