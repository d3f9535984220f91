package org.eegsweep.zoo.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;

/** A network built for one data signature. Its shapes and counts are known without an engine. */
public final class Graph {
  /** 400 MB of weights, and four times that with gradients and Adam's moments. */
  private static final long MAX_PARAMETERS = 100_000_000;

  private final Signature signature;
  private final Node logits;
  private final Optional<Node> penalty;
  private final List<Node> nodes;

  Graph(Signature signature, Node logits, Optional<Node> penalty) {
    this.signature = signature;
    this.logits = logits;
    this.penalty = penalty;
    Set<Node> reached = new TreeSet<>(Comparator.comparingInt(Node::serial));
    Deque<Node> open = new ArrayDeque<>(outputs());
    while (!open.isEmpty()) {
      Node node = open.pop();
      if (reached.add(node)) {
        open.addAll(node.operands());
      }
    }
    this.nodes = List.copyOf(reached);
  }

  /**
   * Builds the network as the backbone defines it, without rewrites.
   *
   * @throws BadInput if the network does not fit the data; the setting's path is relative to the
   *     model
   */
  public static Graph of(Backbone backbone, Signature signature) {
    Builder builder = new Builder();
    List<Node> inputs = new ArrayList<>();
    int start = 0;
    for (Shape shape : signature.inputs()) {
      inputs.add(builder.add(new Op.Input(start), shape, List.of()));
      start += shape.size();
    }
    Node logits;
    try {
      logits = backbone.apply(new Inputs(List.copyOf(inputs)), signature.classes());
    } catch (TooShort e) {
      throw e.unexplained();
    }
    if (!logits.shape().equals(Shape.of(signature.classes()))
        || !logits.batched()
        || !logits.learns()) {
      throw new BadInput(
          "Cannot train a network that gives %s for %s classes. End it with a dense layer to the classes."
              .formatted(logits.shape(), signature.classes()));
    }
    Graph graph = new Graph(signature, logits, builder.penalty());
    if (graph.parameters() > MAX_PARAMETERS) {
      throw new BadInput(
          "Cannot train a network of %s parameters: the limit is %s. Use smaller sizes."
              .formatted(graph.parameters(), MAX_PARAMETERS));
    }
    return graph;
  }

  /**
   * Returns a graph that computes the same function of the same weights with less work. Engines
   * train the rewritten graph.
   */
  public Graph rewritten() {
    return rewrite(new BranchRewrite())
        .rewrite(new StemRewrite())
        .rewrite(new IdleTapsRewrite())
        .rewrite(new WholeAxisRewrite())
        .rewrite(new PoolBeforeConvRewrite())
        .rewrite(new PooledConvRewrite())
        // A merged conv may cover an axis.
        .rewrite(new WholeAxisRewrite())
        .rewrite(new NormFusion())
        .rewrite(new BottleneckFusion())
        .rewrite(new PoolFirstRewrite())
        .rewrite(new StemFusion())
        .rewrite(new AttentionFusion())
        .rewrite(new CosineRewrite())
        .rewrite(new SkipRewrite())
        .withFewerPermutations()
        .withSlicedProducts();
  }

  public Signature signature() {
    return signature;
  }

  public Node logits() {
    return logits;
  }

  /** The penalty term that training adds to the cross-entropy. */
  public Optional<Node> penalty() {
    return penalty;
  }

  /** The logits, then the penalty if there is one. */
  public List<Node> outputs() {
    return Stream.concat(Stream.of(logits), penalty.stream()).toList();
  }

  /** All nodes in order of creation, so each comes after its operands. */
  public List<Node> nodes() {
    return nodes;
  }

  /** The trained tensors and running statistics, sorted by name. */
  public List<Weight> weights() {
    return nodes.stream()
        .map(Node::op)
        .filter(Op.Stored.class::isInstance)
        .map(op -> ((Op.Stored) op).weight())
        .sorted(Comparator.comparing(Weight::name))
        .toList();
  }

  /** Every stored tensor's initial values, by name. */
  public Map<String, float[]> initial(long seed) {
    return weights().stream()
        .collect(Collectors.toMap(Weight::name, weight -> weight.initial(seed)));
  }

  /** The number of trainable parameters. */
  public long parameters() {
    return weights().stream().filter(Weight::trained).mapToLong(w -> w.shape().size()).sum();
  }

  /**
   * The approximate floating-point operations per example of a training step, after the rewrites.
   */
  public long flops() {
    return rewritten().nodes.stream().filter(Node::batched).mapToLong(Work::flops).sum();
  }

  /** A permutation that meets no inverse may grow on its way, so the whole must pay. */
  private Graph withFewerPermutations() {
    Graph moved = rewrite(new PermuteRewrite());
    return PermuteRewrite.moved(moved) < PermuteRewrite.moved(this) ? moved : this;
  }

  /** Slices that overlap, or a product that is also read whole, would be computed twice. */
  private Graph withSlicedProducts() {
    Graph sliced = rewrite(new SlicedProductRewrite());
    return SlicedProductRewrite.flops(sliced) <= SlicedProductRewrite.flops(this) ? sliced : this;
  }

  private Graph rewrite(Rewrite rewrite) {
    Map<Node, Integer> uses = new HashMap<>();
    Stream.concat(nodes.stream().flatMap(node -> node.operands().stream()), outputs().stream())
        .forEach(node -> uses.merge(node, 1, Integer::sum));
    Map<Node, Node> images = new HashMap<>();
    Set<Node> shared = new HashSet<>();
    UnaryOperator<Node> image = node -> Objects.requireNonNull(images.get(node));
    for (Node node : nodes) {
      List<Node> operands = node.operands().stream().map(image).toList();
      Node copy =
          node.op() instanceof Op.Reshape
              ? operands.get(0).reshape(node.shape())
              : node.derive(node.op(), node.shape(), operands);
      Node result = rewrite.apply(copy, operand -> !shared.contains(operand)).orElse(copy);
      images.put(node, result);
      if (uses.getOrDefault(node, 0) > 1) {
        shared.add(result);
        // A later reshape may bypass this reshape and read its operand directly.
        shared.add(result.op() instanceof Op.Reshape ? result.operand(0) : result);
      }
    }
    return new Graph(signature, image.apply(logits), penalty.map(image));
  }
}
