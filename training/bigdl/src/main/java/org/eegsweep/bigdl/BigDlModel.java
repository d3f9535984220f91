package org.eegsweep.bigdl;

import com.intel.analytics.bigdl.dllib.nn.abstractnn.Activity;
import com.intel.analytics.bigdl.dllib.tensor.Tensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.eegsweep.bigdl.kernels.BatchPass;
import org.eegsweep.training.Optimizer;
import org.eegsweep.training.engine.Batch;
import org.eegsweep.training.engine.Memory;
import org.eegsweep.training.engine.Model;
import org.eegsweep.training.engine.Noise;
import org.eegsweep.training.engine.SignalList;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;
import org.eegsweep.zoo.graph.Weight;

/** A BigDL model with its criterion and optimiser. */
final class BigDlModel implements Model {
  private final Graph graph;
  private final FlatParameters parameters;
  private final LayerGraph layers;
  private final OptimizerStep updater;

  private final BatchBuffer targets = new BatchBuffer(1);
  private final BatchBuffer toPenalty = new BatchBuffer(1);
  private LikelihoodCriterion criterion;

  BigDlModel(Graph graph, Optimizer optimizer) {
    this.graph = graph;
    this.parameters = new FlatParameters(graph);
    // The log-softmax is eegsweep's own layer. BigDL's layer sums with MKL, whose last bit may
    // depend on where the garbage collector has placed the array.
    List<Node> outputs = new ArrayList<>(graph.outputs());
    outputs.set(0, graph.logits().logSoftmax(0));
    this.layers = new LayerGraph(graph, outputs, parameters);
    this.criterion = LikelihoodCriterion.unweighted(graph.signature().classes());
    this.updater = new OptimizerStep(optimizer, parameters);
  }

  @Override
  public void load(Map<String, float[]> weights) {
    for (Node node : graph.nodes()) {
      if (node.op() instanceof Op.Stored stored) {
        Weight weight = stored.weight();
        float[] given = weights.get(weight.name());
        if (given == null || given.length != weight.shape().size()) {
          throw new IllegalArgumentException(
              "Cannot load without " + weight.shape() + " values of: " + weight.name());
        } else if (weight.trained()) {
          System.arraycopy(given, 0, parameters.values(), parameters.start(weight), given.length);
        } else {
          System.arraycopy(given, 0, layers.values(node), 0, given.length);
        }
      }
    }
    parameters.constrain();
  }

  @Override
  public Map<String, float[]> weights() {
    Map<String, float[]> weights = parameters.split(parameters.values());
    for (Node node : graph.nodes()) {
      if (node.op() instanceof Op.Stored stored && !stored.weight().trained()) {
        weights.put(stored.weight().name(), layers.values(node).clone());
      }
    }
    return weights;
  }

  @Override
  public void weighClasses(float[] weights) {
    criterion = new LikelihoodCriterion(weights);
  }

  @Override
  public Pass learn(Batch batch, Noise noise) {
    BatchPass step =
        new BatchPass(BatchPass.Mode.TRAINING, SignalList.of(batch.signals()), batch.ids(), noise);
    Activity outputs = layers.forward(step);
    Tensor<Object> logProbabilities = ScalaAdapter.part(outputs, 0).toTensor(ScalaAdapter.NUMERIC);
    targets.resize(batch.size());
    for (int i = 0; i < batch.size(); i++) {
      targets.values()[i] = batch.labels()[i];
    }
    Tensor<Object> labels = targets.tensor();
    float crossEntropy = (Float) criterion.forward(logProbabilities, labels);
    List<Tensor<Object>> gradients =
        new ArrayList<>(List.of(criterion.backward(logProbabilities, labels)));
    double penalty = 0;
    if (graph.penalty().isPresent()) {
      int count = step.count(graph.penalty().get());
      toPenalty.resize(count);
      for (int i = 0; i < count; i++) {
        penalty += (double) layers.values(graph.penalty().get())[i] / count;
        toPenalty.values()[i] = 1f / count;
      }
      gradients.add(toPenalty.tensor());
    }
    layers.backward(ScalaAdapter.activity(gradients));
    return new Pass(logits(batch.size()), crossEntropy, penalty);
  }

  @Override
  public Map<String, float[]> gradients() {
    return parameters.split(parameters.gradients());
  }

  @Override
  public void update(double rate) {
    updater.update(rate);
    parameters.constrain();
  }

  @Override
  public Memory memory() {
    return updater.memory();
  }

  @Override
  public void remember(Memory memory) {
    updater.remember(memory);
  }

  @Override
  public float[] logits(List<float[]> signals) {
    layers.forward(BatchPass.evaluation(signals));
    return logits(signals.size());
  }

  private float[] logits(int examples) {
    return Arrays.copyOf(layers.values(graph.logits()), examples * graph.signature().classes());
  }

  @Override
  public Map<Node, Long> profile() {
    return layers.times();
  }

  /** Releases nothing, since all of the model's memory is on the heap. */
  @Override
  public void close() {}
}
