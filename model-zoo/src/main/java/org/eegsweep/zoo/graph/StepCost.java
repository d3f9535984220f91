package org.eegsweep.zoo.graph;

/**
 * The estimated seconds of a training step on the default engine, on one core of the reference
 * machine of docs/performance.md. {@code benchmarks/run gains} compares them with measured steps.
 *
 * @param perStep the part that does not grow with the batch
 */
public record StepCost(double perExample, double perStep) {
  private static final double PRODUCT_SECONDS = 1 / 130e9;
  private static final double STEM_PRODUCT_SECONDS = 1 / 155e9;
  private static final double VALUE_SECONDS = 0.32e-9;
  private static final double NODE_SECONDS = 2e-6;
  private static final double PARAMETER_SECONDS = 5e-9;

  /** A crop is read from far apart in its trial, and a stem cannot keep its statistics. */
  private static final double CROP_SECONDS = 1.3e-9;

  private static final double SPECTRAL_TERMS = 2.5;
  private static final double TRANSFORM_TERMS = 100;

  /** Operations of unknown kinds and shapes reach about this rate. */
  private static final double MIXED_FLOPS = 70e9;

  /** The cost of a graph as written, once it is rewritten. */
  public static StepCost of(Graph graph) {
    double perExample = 0;
    double perStep = PARAMETER_SECONDS * graph.parameters();
    for (Node node : graph.rewritten().nodes()) {
      if (node.batched() && !(node.op() instanceof Op.Reshape)) {
        double product = isStem(node.op()) ? STEM_PRODUCT_SECONDS : PRODUCT_SECONDS;
        perExample += product * operations(node) + VALUE_SECONDS * values(node);
      }
      perStep += NODE_SECONDS;
    }
    return new StepCost(perExample, perStep);
  }

  /** The cost of so many floating-point operations for each example, where no graph is known. */
  public static StepCost ofFlops(long flops) {
    return new StepCost(flops / MIXED_FLOPS, 0);
  }

  /** The cost when each example is a new crop of so many values. */
  public StepCost onCrops(int values) {
    return new StepCost(perExample + CROP_SECONDS * values, perStep);
  }

  public double seconds(double examples, double steps) {
    return examples * perExample + steps * perStep;
  }

  /**
   * A long conv along one axis goes through a spectrum. That takes a few terms for each pair of
   * channels, and a transform of each channel, whatever the kernel's length.
   */
  private static double operations(Node node) {
    double direct = Work.flops(node);
    if (node.op() instanceof Op.Convolve conv && conv.groups() == 1 && conv.windows().size() == 1) {
      Window window = conv.windows().get(0);
      double in = node.operand(0).channels();
      double out = node.channels();
      double spectral = SPECTRAL_TERMS * in * out + TRANSFORM_TERMS * (in + out);
      if (window.stride() == 1) {
        return direct * Math.min(1, spectral / (in * out * window.kernel()));
      }
    }
    return direct;
  }

  /** The values that a node reads, writes or passes through a curve, for one example. */
  private static double values(Node node) {
    double outputs = node.shape().size();
    Op op = node.op();
    if (isStem(op)) {
      return node.operand(0).shape().size() + (double) node.channels() * node.operand(0).length();
    } else if (op instanceof Op.InvertedBottleneck) {
      return 5.0 * node.operand(1).channels() * node.shape().after(0);
    } else if (op instanceof Op.Attend) {
      return 2 * outputs / node.length() * node.operand(1).length();
    } else if (op instanceof Op.GaussianMix) {
      return 2 * outputs / node.shape().size(-2) * node.length();
    } else if (node.operands().isEmpty()) {
      return outputs;
    }
    int passes =
        op instanceof Op.Convolve || op instanceof Op.BatchNorm || op instanceof Op.MatMul ? 3 : 1;
    boolean chained = isSeparable(node) || isSeparable(node.operand(0));
    return (chained ? 1 : passes) * (outputs + node.operand(0).shape().size()) / 2;
  }

  private static boolean isStem(Op op) {
    return op instanceof Op.PooledStem || op instanceof Op.MixFilter;
  }

  /** Whether a node is either half of a separable conv over time, whose tensors stay in cache. */
  private static boolean isSeparable(Node node) {
    return isDepthwise(node) || (node.op() instanceof Op.Convolve && isDepthwise(node.operand(0)));
  }

  private static boolean isDepthwise(Node node) {
    return node.op() instanceof Op.Convolve conv
        && conv.windows().size() == 1
        && conv.groups() > 1
        && conv.groups() == node.channels();
  }
}
