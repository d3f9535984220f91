package org.eegsweep.torch;

import java.util.List;
import java.util.Map;
import org.bytedeco.pytorch.Tensor;
import org.bytedeco.pytorch.global.torch;
import org.eegsweep.training.Optimizer;
import org.eegsweep.training.engine.Batch;
import org.eegsweep.training.engine.Memory;
import org.eegsweep.training.engine.Model;
import org.eegsweep.training.engine.Noise;
import org.eegsweep.zoo.graph.Graph;
import org.jspecify.annotations.Nullable;

/**
 * A graph on libtorch. Each call frees its temporary tensors, and autograd computes the gradients.
 */
final class TorchModel implements Model {
  private final Graph graph;
  private final TorchDevice place;
  private final TensorScope life;
  private final DeviceWeights stored;
  private final DeviceSignals signals;
  private final OptimizerStep updater;
  private float @Nullable [] classWeights;

  private TorchModel(Graph graph, Optimizer optimizer, TorchDevice place, TensorScope life) {
    this.graph = graph;
    this.place = place;
    this.life = life;
    this.stored = new DeviceWeights(graph, place, life);
    this.signals = new DeviceSignals(graph.signature(), place, life);
    this.updater = new OptimizerStep(optimizer, stored, life);
  }

  static Model of(Graph graph, Optimizer optimizer, TorchDevice place) {
    TensorScope life = new TensorScope();
    try {
      return TensorScope.get(() -> new TorchModel(graph, optimizer, place, life));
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
          ForwardPass forward =
              new ForwardPass(
                  graph, stored.leaves(trained), signals.of(batch), PassMode.TRAINING, noise);
          Tensor logits = forward.of(graph.logits());
          // nll_loss is not among CUDA's deterministic operations.
          Tensor crossEntropy = mean(logits.log_softmax(1).gather(1, labels), labels).neg();
          Tensor penalty =
              graph
                  .penalty()
                  .map(node -> forward.of(node).mean())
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
          ForwardPass forward =
              new ForwardPass(
                  graph, stored.leaves(stored.values()), inputs, PassMode.EVALUATION, Noise.OFF);
          return TorchDevice.read(forward.of(graph.logits()));
        });
  }

  @Override
  public void close() {
    life.close();
  }
}
