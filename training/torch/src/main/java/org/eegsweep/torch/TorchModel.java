package org.eegsweep.torch;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.bytedeco.pytorch.Tensor;
import org.bytedeco.pytorch.global.torch;
import org.eegsweep.training.Optimizer;
import org.eegsweep.training.engine.Batch;
import org.eegsweep.training.engine.Memory;
import org.eegsweep.training.engine.Model;
import org.eegsweep.training.engine.Noise;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.graph.Signature;
import org.eegsweep.zoo.graph.Weight;
import org.eegsweep.zoo.program.Program;
import org.jspecify.annotations.Nullable;

/**
 * A graph or a stored program on libtorch. Each call frees its temporary tensors, and autograd
 * computes the gradients.
 */
final class TorchModel implements Model {
  private record Definition(
      Signature signature, List<Weight> weights, Function<TensorScope, Computation> computation) {}

  private final Computation computation;
  private final TorchDevice place;
  private final TensorScope life;
  private final DeviceWeights stored;
  private final DeviceSignals signals;
  private final OptimizerStep updater;
  private float @Nullable [] classWeights;

  private TorchModel(Definition network, Optimizer optimizer, TorchDevice place, TensorScope life) {
    this.computation = network.computation().apply(life);
    this.place = place;
    this.life = life;
    this.stored = new DeviceWeights(network.weights(), place, life);
    this.signals = new DeviceSignals(network.signature(), place, life);
    this.updater = new OptimizerStep(optimizer, stored, life);
  }

  static Model of(Graph graph, Optimizer optimizer, TorchDevice place) {
    return of(
        new Definition(
            graph.signature(), graph.weights(), life -> new GraphComputation(graph, place, life)),
        optimizer,
        place);
  }

  static Model of(Program program, Optimizer optimizer, TorchDevice place) {
    List<Weight> weights =
        program.variables().stream()
            .map(tensor -> tensor.weight(Shape.of(tensor.count())))
            .toList();
    return of(
        new Definition(program.signature(), weights, life -> new Interpreter(program, place, life)),
        optimizer,
        place);
  }

  private static Model of(Definition network, Optimizer optimizer, TorchDevice place) {
    TensorScope life = new TensorScope();
    try {
      return TensorScope.get(() -> new TorchModel(network, optimizer, place, life));
    } catch (RuntimeException | OutOfMemoryError e) {
      life.close();
      throw e;
    }
  }

  @Override
  public void load(Map<String, float[]> weights) {
    TensorScope.run(() -> stored.load(weights));
  }

  @Override
  public Map<String, float[]> weights() {
    return TensorScope.get(stored::weights);
  }

  @Override
  public Pass learn(Batch batch, Noise noise) {
    return TensorScope.get(
        () -> {
          Tensor labels = place.put(batch.labels()).unsqueeze(1);
          Tensor trained = stored.values().detach().requires_grad_(true);
          Computation.Outputs outputs =
              computation.run(stored.leaves(trained), signals.of(batch), PassMode.TRAINING, noise);
          Tensor logits = outputs.logits();
          // nll_loss is not among CUDA's deterministic operations.
          Tensor crossEntropy = mean(logits.log_softmax(1).gather(1, labels), labels).neg();
          Tensor penalty =
              outputs
                  .penalty()
                  .map(each -> each.mean())
                  .orElseGet(() -> torch.zeros_like(crossEntropy));
          crossEntropy.add(penalty).backward();
          stored.gradients().copy_(trained.grad());
          return new Pass(
              TorchDevice.read(logits), crossEntropy.item_float(), penalty.item_float());
        });
  }

  @Override
  public void weighClasses(float[] weights) {
    classWeights = weights.clone();
  }

  /** The mean of {@code [examples, 1]} values, weighted by each example's class. */
  private Tensor mean(Tensor values, Tensor labels) {
    if (classWeights == null) {
      return values.mean();
    }
    Tensor weights = place.put(classWeights).gather(0, labels.squeeze(1)).unsqueeze(1);
    return values.mul(weights).sum().div(weights.sum());
  }

  @Override
  public Map<String, float[]> gradients() {
    return TensorScope.get(() -> stored.split(stored.gradients()));
  }

  @Override
  public void update(double rate) {
    TensorScope.run(
        () -> {
          updater.update(rate);
          stored.constrain();
        });
  }

  @Override
  public Memory memory() {
    return TensorScope.get(updater::memory);
  }

  @Override
  public void remember(Memory memory) {
    TensorScope.run(() -> updater.remember(memory));
  }

  @Override
  public float[] logits(List<float[]> examples) {
    return TensorScope.get(
        () -> {
          Tensor inputs = signals.send(examples);
          return TorchDevice.read(
              computation
                  .run(stored.leaves(stored.values()), inputs, PassMode.EVALUATION, Noise.OFF)
                  .logits());
        });
  }

  @Override
  public void close() {
    life.close();
  }
}
