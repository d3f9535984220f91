package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.simd.PooledElu.CENTRE;
import static org.eegsweep.simd.PooledElu.CONSTANTS;
import static org.eegsweep.simd.PooledElu.OFFSET;
import static org.eegsweep.simd.PooledElu.SCALE;
import static org.eegsweep.simd.PooledElu.SHIFT;
import static org.eegsweep.simd.PooledElu.TILT;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eegsweep.simd.BundleFilters;
import org.eegsweep.simd.PooledElu;
import org.eegsweep.simd.Simd;
import org.eegsweep.zoo.graph.Activation;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Norm;
import org.eegsweep.zoo.graph.Op;

/**
 * A batch norm, ELU and mean pooling of other bundles. Only the norm's input is stored, and no
 * gradient of its size. The input's bias is never added, since the batch norm would cancel it. The
 * statistics need the whole batch, so {@link #begin} runs the source forward and {@link #end} runs
 * it backward. {@link #forward} takes the bundles in any order.
 */
final class PooledEluBundles implements BundleSource {
  private final BundleSource source;
  private final BatchBundles bundles;
  private final PooledElu elu = Simd.pooledElu();
  private final NormState norm;
  private final PoolingBlocks blocks;
  private final int line;
  private final int blockLine;
  private final float[] constants;

  // Where each step's gradient lies: among the blocks', or in the zeros if no window covers it.
  private final int[] blockOfStep;
  private final int[] uncovered;

  // Indexed by bundle.
  private float[] series = new float[0];
  private float[] slopes = new float[0];
  private float[] toBlocks = new float[0];

  private final PooledWindows windows;
  private final float[] pair = new float[2 * LANES];
  private final float[] zeros = new float[CONSTANTS * LANES];

  /** The number of examples in this pass. */
  private int count;

  /** The norm's four tensors start at the operand {@code gamma}. */
  PooledEluBundles(BundleSource source, Norm norm, int gamma, Op.Pool pool) {
    this.source = source;
    this.bundles = source.bundles();
    this.norm = new NormState(norm, gamma, bundles.channels());
    this.blocks = PoolingBlocks.of(pool, source.outputs());
    this.line = source.outputs() * LANES;
    this.blockLine = blocks.count() * LANES;
    this.constants = new float[bundles.period() * CONSTANTS * LANES];
    this.blockOfStep =
        IntStream.range(0, blocks.count() * blocks.length())
            .map(step -> step / blocks.length() * LANES)
            .toArray();
    this.uncovered = new int[source.outputs() - blockOfStep.length];
    this.windows = new PooledWindows(blocks);
  }

  /** Whether a node is a batch norm with ELU and mean pooling, whose channels fill most lanes. */
  static boolean fits(Node node) {
    return node.op() instanceof Op.BatchNorm op
        && op.activation() == Activation.ELU
        && op.pool().filter(pool -> pool.reduction() != Op.Reduction.MAX).isPresent()
        && LANES > 1
        && 8 * node.channels() >= 3 * LANES * BatchBundles.of(node.channels()).count(2);
  }

  @Override
  public BatchBundles bundles() {
    return bundles;
  }

  @Override
  public int outputs() {
    return blocks.outputs();
  }

  @Override
  public void begin(KernelCall call, int examples) {
    count = examples;
    int lines = bundles.count(count);
    if (slopes.length < 2L * lines * blockLine) {
      series = new float[Math.multiplyExact(lines, line) + BundleFilters.TAPS * LANES];
      slopes = new float[2 * lines * blockLine];
      toBlocks = new float[lines * blockLine];
    }
    source.begin(call, count);
    norm.begin((double) count * source.outputs());
    for (int i = 0; i < lines; i++) {
      source.forward(call, i, series, i * line);
      if (call.step().training()) {
        measure(i);
      }
    }
    for (int c = 0; c < bundles.channels(); c++) {
      if (call.step().training()) {
        norm.measure(c, constants[constantAt(CENTRE, c)]);
      } else {
        norm.recall(call, c, bias(call, c));
      }
      set(CENTRE, c, norm.centre(c));
      set(SCALE, c, norm.scale(call, c));
      set(SHIFT, c, norm.shift(call, c));
    }
    norm.begin((double) count * source.outputs()); // For the sums of the backward pass.
  }

  @Override
  public void forward(KernelCall call, int bundle, float[] y, int yAt) {
    elu.pool(
        blocks.count(),
        blocks.length(),
        blocks.scale(),
        constants,
        constantsAt(bundle),
        series,
        bundle * line,
        windows.areBlocks() ? y : windows.blockSums(),
        windows.areBlocks() ? yAt : 0,
        slopes,
        2 * bundle * blockLine);
    if (!windows.areBlocks()) {
      windows.addUp(y, yAt);
    }
  }

  /**
   * Accumulates the batch statistics. The sums are centred on the first example's mean, which is
   * close enough to the batch's for numerical stability.
   */
  private void measure(int i) {
    if (i * LANES < bundles.channels()) {
      elu.moments(source.outputs(), zeros, 0, series, i * line, pair);
      for (int lane = 0; lane < bundles.lanes(i, 1); lane++) {
        set(CENTRE, i * LANES + lane, pair[lane] / source.outputs());
      }
    }
    elu.moments(source.outputs(), constants, constantsAt(i), series, i * line, pair);
    addPair(i);
  }

  @Override
  public void settle(KernelCall call) {
    for (int c = 0; c < bundles.channels(); c++) {
      norm.settle(call, c, bias(call, c));
    }
  }

  @Override
  public float[] gradient() {
    return windows.gradient();
  }

  @Override
  public void backward(KernelCall call, int bundle) {
    elu.weigh(
        blocks.count(),
        blocks.scale(),
        constants,
        constantsAt(bundle),
        windows.blockGradient(),
        slopes,
        2 * bundle * blockLine,
        toBlocks,
        bundle * blockLine,
        pair);
    addPair(bundle);
  }

  @Override
  public void end(KernelCall call) {
    for (int c = 0; c < bundles.channels(); c++) {
      norm.differentiate(call, c);
      set(TILT, c, norm.tilt(call, c));
      set(OFFSET, c, norm.offset(call, c));
    }
    int pooled = blockOfStep.length;
    for (int i = 0, lines = bundles.count(count); i < lines; i++) {
      float[] g = source.gradient();
      elu.unpool(
          blockOfStep,
          constants,
          constantsAt(i),
          series,
          i * line,
          toBlocks,
          i * blockLine,
          g,
          source.gradientAt(i));
      // The time steps that no pooling window covers still contribute to the batch statistics.
      elu.unpool(
          uncovered,
          constants,
          constantsAt(i),
          series,
          i * line + pooled * LANES,
          zeros,
          0,
          g,
          source.gradientAt(i) + pooled * LANES);
      source.backward(call, i);
    }
    source.end(call);
    source.bias().ifPresent(bias -> Arrays.fill(call.gradIn()[bias], 0));
  }

  private float bias(KernelCall call, int channel) {
    return source.bias().isPresent() ? call.in()[source.bias().getAsInt()][channel] : 0;
  }

  private void addPair(int i) {
    int channel = bundles.firstChannel(i);
    for (int lane = 0, lanes = bundles.lanes(i, count); lane < lanes; lane++) {
      norm.add(channel, pair[lane], pair[LANES + lane]);
      channel = channel + 1 == bundles.channels() ? 0 : channel + 1;
    }
  }

  private void set(int constant, int channel, float value) {
    for (int example = 0; example < bundles.together(); example++) {
      constants[constantAt(constant, example * bundles.channels() + channel)] = value;
    }
  }

  private int constantsAt(int i) {
    return i % bundles.period() * CONSTANTS * LANES;
  }

  /** Where a constant lies for one of a group's series. */
  private int constantAt(int constant, int index) {
    return constantsAt(index / LANES) + constant * LANES + index % LANES;
  }
}
