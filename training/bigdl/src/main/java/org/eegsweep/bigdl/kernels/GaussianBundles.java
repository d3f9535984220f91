package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MOVES;

import org.eegsweep.simd.Prefetch;
import org.eegsweep.simd.Reductions;
import org.eegsweep.simd.Simd;
import org.eegsweep.simd.SymmetricMixes;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/**
 * Computes x·M with {@link GaussianWeights}, where the series of other bundles are x's features and
 * their steps its items. It keeps its input.
 */
final class GaussianBundles implements BundleSource {
  private static final int ROOM = SymmetricMixes.BLOCK * LANES;

  private final BundleSource source;
  private final BatchBundles bundles;
  private final boolean sourceLearns;

  /** The operand that is α. */
  private final int operand;

  private final Reductions sums = Simd.sums();
  private final SymmetricMixes mixes = Simd.symmetricMixes();
  private final BundleLayout layout;
  private final GaussianWeights weights;
  private final int period;
  private final int n;
  private final int line;

  /** One example's bundles. */
  private final float[] gradient;

  private final float[] pulled;
  private final float[] part;

  /** The offset of the first step, for each step. */
  private final int[] firstSteps;

  /** The batch's bundles. */
  private float[] kept = new float[0];

  private double toAlpha;

  GaussianBundles(BundleSource source, Node node, int operand) {
    this.source = source;
    this.bundles = source.bundles();
    this.sourceLearns = node.operand(0).learns();
    this.operand = operand;
    this.layout = new BundleLayout(bundles.channels());
    this.period = bundles.period();
    this.n = node.length();
    this.line = n * LANES;
    this.weights = new GaussianWeights(bundles.channels(), n);
    this.gradient = new float[period * line + ROOM];
    this.pulled = new float[line + ROOM];
    this.part = new float[line + ROOM];
    this.firstSteps = new int[n];
  }

  /**
   * Whether a node is a Gaussian mix of one matrix for each example, whose features fill most
   * lanes.
   */
  static boolean fits(Node node) {
    return node.op() instanceof Op.GaussianMix
        && node.shape().size() == node.shape().size(-2) * node.length()
        && BatchBundles.fillMostLanes(node.shape().size(-2))
        && node.length() >= 2 * LANES;
  }

  @Override
  public BatchBundles bundles() {
    return bundles;
  }

  @Override
  public int outputs() {
    return n;
  }

  @Override
  public void begin(KernelCall call, int examples) {
    source.begin(call, examples);
    weights.begin(call.step(), examples, call.in()[operand][0]);
    toAlpha = 0;
    int size = Math.multiplyExact(examples * period, line) + ROOM;
    if (kept.length < size) {
      kept = new float[size];
    }
  }

  @Override
  public void forward(KernelCall call, int bundle, float[] y, int yAt) {
    int example = bundle / period;
    if (bundle % period == 0) {
      for (int b = bundle; b < bundle + period; b++) {
        source.forward(call, b, kept, b * line);
      }
      toRows(kept, bundle * line, 0);
      weights.weigh(example);
    }
    mix(example, kept, bundle * line);
    System.arraycopy(part, 0, y, yAt, line);
  }

  @Override
  public float[] gradient() {
    return gradient;
  }

  @Override
  public int gradientAt(int bundle) {
    return bundle % period * line;
  }

  @Override
  public void backward(KernelCall call, int bundle) {
    if (bundle % period < period - 1) {
      return;
    }
    int example = bundle / period;
    int first = example * period;
    Prefetch.range(period * line, kept, first * line);
    toRows(kept, first * line, 0);
    weights.recall(example);
    toRows(gradient, 0, bundles.channels() * n);
    float[] pulls = weights.pulls(example);
    for (int b = first; b <= bundle; b++) {
      mixes.mixDifferences(n, weights.panels().rows(), pulls, 0, kept, b * line, pulled);
      // Each series of the pull adds up to zero, so centring x changes only the rounding error.
      MOVES.gather(LANES, firstSteps, kept, b * line, part, 0);
      MAPS.minus(line, kept, b * line, part, 0, part, 0);
      toAlpha += sums.dot(line, 0, 0, part, 0, pulled, 0);
      if (sourceLearns) {
        mix(example, gradient, gradientAt(b));
        MAPS.blend(
            line,
            2 * call.in()[operand][0],
            1,
            0,
            pulled,
            0,
            part,
            0,
            source.gradient(),
            source.gradientAt(b));
        source.backward(call, b);
      }
    }
  }

  @Override
  public void end(KernelCall call) {
    if (sourceLearns) {
      source.end(call);
    }
    call.setGradient(operand, 0, toAlpha);
  }

  /** Writes a bundle times M to {@link #part}. */
  private void mix(int example, float[] values, int at) {
    mixes.mix(n, weights.panels().rows(), weights.values(), weights.at(example), values, at, part);
  }

  private void toRows(float[] values, int at, int rowsAt) {
    for (int b = 0; b < period; b++) {
      layout.unpack(b, n, values, at + b * line, weights.rows(), rowsAt, n);
    }
  }
}
