package org.eegsweep.bigdl;

import com.intel.analytics.bigdl.dllib.nn.StaticGraph;
import com.intel.analytics.bigdl.dllib.nn.abstractnn.AbstractModule;
import com.intel.analytics.bigdl.dllib.nn.abstractnn.Activity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eegsweep.bigdl.kernels.BatchPass;
import org.eegsweep.bigdl.kernels.Kernel;
import org.eegsweep.bigdl.kernels.KernelPool;
import org.eegsweep.bigdl.kernels.Kernels;
import org.eegsweep.training.engine.SignalList;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;
import org.eegsweep.zoo.graph.Signature;

/** A graph as a BigDL model, with a layer for each node that is read, and the same connections. */
final class LayerGraph {
  /** A layer, and its vertex in BigDL's graph. */
  private record Wired(
      NodeLayer layer,
      com.intel.analytics.bigdl.dllib.utils.Node<AbstractModule<Activity, Activity, Object>>
          vertex) {}

  private final Signature signature;
  private final FlatParameters parameters;
  private final Map<Node, Wired> wired = new HashMap<>();
  private final List<InputLayer> inputs = new ArrayList<>();
  private final List<KernelLayer> kernels = new ArrayList<>();
  private final ArrayPool pool = new ArrayPool();
  private final Kernels choice;
  private final KernelPool kernelPool = new KernelPool();
  private final StaticGraph<Object> model;
  private BatchPass step = BatchPass.evaluation(List.of());

  /** The outputs may be extra nodes that are computed from the graph's nodes. */
  LayerGraph(Graph graph, List<Node> outputs, FlatParameters parameters) {
    this.signature = graph.signature();
    this.parameters = parameters;
    this.choice = new Kernels(graph);
    List<Wired> roots = new ArrayList<>();
    Set<Node> read = read(graph);
    for (Node node : graph.nodes()) {
      if (node.op() instanceof Op.Input) {
        roots.add(wire(node));
      } else if (read.contains(node)) {
        wire(node);
      }
    }
    List<Wired> ends = outputs.stream().map(this::wire).toList();
    for (Node output : Stream.concat(graph.outputs().stream(), outputs.stream()).toList()) {
      if (wire(output).layer() instanceof KernelLayer layer) {
        layer.keep();
      }
    }
    this.model =
        new RoutedGraph(
            ScalaAdapter.seq(roots.stream().map(Wired::vertex).toList()),
            ScalaAdapter.seq(ends.stream().map(Wired::vertex).toList()));
  }

  /** Runs the forward pass on a batch, and returns the outputs. */
  Activity forward(BatchPass next) {
    SignalList signals = next.signals();
    signals.requireFit(signature);
    step = next;
    pool.takeAllBack();
    inputs.forEach(input -> input.gather(signals));
    Activity outputs = ScalaAdapter.unwrapped(() -> model.forward(input()));
    if (step.training()) {
      kernels.forEach(KernelLayer::settle);
    }
    return outputs;
  }

  /** Runs the backward pass, which writes the weights' gradients to the {@link FlatParameters}. */
  void backward(Activity gradOutputs) {
    ScalaAdapter.unwrapped(() -> model.backward(input(), gradOutputs));
  }

  /**
   * The array that holds an output's or a stored tensor's values. The array may have unused space
   * at its end.
   */
  float[] values(Node node) {
    return wire(node).layer().result().values();
  }

  /**
   * The nanoseconds that each layer has spent in forward and backward passes since the model was
   * built, as timed by BigDL.
   */
  Map<Node, Long> times() {
    Map<Node, Long> times = new HashMap<>();
    wired.forEach(
        (node, each) ->
            times.merge(
                choice.principal(node),
                each.layer().forwardTime() + each.layer().backwardTime(),
                Long::sum));
    return times;
  }

  /** The nodes whose values a kernel or the caller reads. Their readers do the others' work. */
  private Set<Node> read(Graph graph) {
    Set<Node> read = new HashSet<>(graph.outputs());
    List<Node> nodes = graph.nodes();
    for (int i = nodes.size() - 1; i >= 0; i--) {
      if (read.contains(nodes.get(i))) {
        read.addAll(choice.sources(nodes.get(i)));
      }
    }
    return read;
  }

  private Activity input() {
    return ScalaAdapter.activity(inputs.stream().map(input -> input.result().tensor()).toList());
  }

  private Wired wire(Node node) {
    if (node.op() instanceof Op.Reshape) {
      return wire(node.operand(0)); // Every tensor is [examples, values] here.
    }
    Wired known = wired.get(node);
    if (known == null) {
      List<Wired> operands = choice.sources(node).stream().map(this::wire).toList();
      for (int i = choice.readsTrials(node) ? 1 : 0; i < operands.size(); i++) {
        if (operands.get(i).layer() instanceof InputLayer input) {
          input.want();
        }
      }
      NodeLayer layer = layer(node, operands.stream().map(Wired::layer).toList());
      layer.setName(wired.size() + " " + node);
      known =
          new Wired(
              layer, layer.inputs(ScalaAdapter.seq(operands.stream().map(Wired::vertex).toList())));
      wired.put(node, known);
    }
    return known;
  }

  private NodeLayer layer(Node node, List<NodeLayer> operands) {
    if (node.op() instanceof Op.Input op) {
      InputLayer input = new InputLayer(node, op);
      inputs.add(input);
      return input;
    } else if (node.op() instanceof Op.Stored stored && stored.weight().trained()) {
      return new WeightLayer(node, stored.weight(), parameters);
    } else if (node.operands().isEmpty()) {
      return new ConstantLayer(node);
    }
    Kernel kernel = kernelPool.share(node, choice.of(node));
    KernelLayer layer =
        new KernelLayer(node, kernel, choice.sources(node), operands, () -> step, pool);
    kernels.add(layer);
    return layer;
  }
}
