package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;
import static org.eegsweep.simd.PooledElu.CENTRE;
import static org.eegsweep.simd.PooledElu.CONSTANTS;
import static org.eegsweep.simd.PooledElu.OFFSET;
import static org.eegsweep.simd.PooledElu.SCALE;
import static org.eegsweep.simd.PooledElu.SHIFT;
import static org.eegsweep.simd.PooledElu.TILT;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eegsweep.simd.BundleFilters;
import org.eegsweep.simd.PooledElu;
import org.eegsweep.simd.Simd;
import org.eegsweep.zoo.graph.Activation;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Norm;
import org.eegsweep.zoo.graph.Op;

/**
 * A batch norm, ELU and mean pooling on bundles: of a rewritten stem, of a conv that goes through a
 * spectrum, or of any operand. Only the norm's input is stored, and no gradient of its size. The
 * bias of a stem or a conv is never added, since the batch norm would cancel it.
 */
final class PooledEluKernel implements Kernel {
  private final Node node;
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

  private final float[] blockSums;
  private final float[] windows;
  private final float[] pair = new float[2 * LANES];
  private final float[] zeros = new float[CONSTANTS * LANES];

  private PooledEluKernel(Node node, BundleSource source, Norm norm, Op.Pool pool) {
    this.node = node;
    this.source = source;
    this.bundles = source.bundles();
    this.norm = new NormState(norm, Kernels.sources(node).size() - 4, node.channels());
    this.blocks = PoolingBlocks.of(pool, source.outputs());
    this.line = source.outputs() * LANES;
    this.blockLine = blocks.count() * LANES;
    this.constants = new float[bundles.period() * CONSTANTS * LANES];
    this.blockOfStep =
        IntStream.range(0, blocks.count() * blocks.length())
            .map(step -> step / blocks.length() * LANES)
            .toArray();
    this.uncovered = new int[source.outputs() - blockOfStep.length];
    this.blockSums = new float[blockLine];
    this.windows = new float[blocks.starts() * LANES];
  }

  static Kernel ofStem(Node node, Op.PooledStem op) {
    return new PooledEluKernel(node, new StemFilters(node, op.window()), op.norm(), op.pool());
  }

  /** Whether a node is a batch norm with ELU and mean pooling, whose channels fill most lanes. */
  static boolean fits(Node node) {
    return node.op() instanceof Op.BatchNorm op
        && op.activation() == Activation.ELU
        && op.pool().filter(pool -> pool.reduction() != Op.Reduction.MAX).isPresent()
        && LANES > 1
        && 8 * node.channels() >= 3 * LANES * BatchBundles.of(node.channels()).count(2);
  }

  static Kernel ofNorm(Node node, Op.BatchNorm op) {
    Node x = node.operand(0);
    BundleSource source =
        spectrum(node)
            .<BundleSource>map(spectrum -> new SpectralBundles(x, spectrum))
            .orElseGet(() -> new OperandBundles(x));
    return new PooledEluKernel(node, source, op.norm(), op.pool().orElseThrow());
  }

  /** The spectrum of the conv before a norm, if the norm's kernel computes that conv too. */
  static Optional<Spectrum> spectrum(Node node) {
    return fits(node) && node.operand(0).op() instanceof Op.Convolve conv
        ? SpectrumChoice.of(node.operand(0), conv)
        : Optional.empty();
  }

  @Override
  public boolean rereads(int operand) {
    return operand > 0 || source instanceof StemFilters;
  }

  @Override
  public void forward(KernelCall call) {
    int count = call.step().count(node);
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
        measure(i, count);
      }
    }
    for (int c = 0; c < node.channels(); c++) {
      if (call.step().training()) {
        norm.measure(c, constants[constantAt(CENTRE, c)]);
      } else {
        norm.recall(call, c, bias(call, c));
      }
      set(CENTRE, c, norm.centre(c));
      set(SCALE, c, norm.scale(call, c));
      set(SHIFT, c, norm.shift(call, c));
    }
    // Start at the end, which is still in cache. The backward pass then starts where this pass
    // stops.
    for (int i = lines - 1; i >= 0; i--) {
      elu.pool(
          blocks.count(),
          blocks.length(),
          blocks.scale(),
          constants,
          constantsAt(i),
          series,
          i * line,
          blockSums,
          slopes,
          2 * i * blockLine);
      bundles.unpack(i, count, blocks.outputs(), windowsOfBlocks(), blocks.inStride(), call.out());
    }
  }

  /** Adds up {@link #blockSums} to a window at every start. */
  private float[] windowsOfBlocks() {
    float[] sums = blockSums;
    for (int b = 1; b < blocks.inWindow(); b++) {
      MAPS.plus(windows.length, sums, 0, blockSums, b * LANES, windows, 0);
      sums = windows;
    }
    return sums;
  }

  /** The transpose of {@link #windowsOfBlocks}, for gradients. */
  private float[] blocksOfWindows() {
    if (blocks.inWindow() == 1) {
      return windows;
    }
    Arrays.fill(blockSums, 0);
    for (int at = 0; at < blocks.inWindow() * LANES; at += LANES) {
      MAPS.plus(windows.length, windows, 0, blockSums, at, blockSums, at);
    }
    return blockSums;
  }

  /**
   * Accumulates the batch statistics. The sums are centred on the first example's mean, which is
   * close enough to the batch's for numerical stability.
   */
  private void measure(int i, int count) {
    if (i * LANES < node.channels()) {
      elu.moments(source.outputs(), zeros, 0, series, i * line, pair);
      for (int lane = 0; lane < bundles.lanes(i, 1); lane++) {
        set(CENTRE, i * LANES + lane, pair[lane] / source.outputs());
      }
    }
    elu.moments(source.outputs(), constants, constantsAt(i), series, i * line, pair);
    addPair(i, count);
  }

  @Override
  public void settle(KernelCall call) {
    for (int c = 0; c < node.channels(); c++) {
      norm.settle(call, c, bias(call, c));
    }
  }

  @Override
  public void backward(KernelCall call) {
    int count = call.step().count(node);
    int lines = bundles.count(count);
    norm.begin((double) count * source.outputs());
    Arrays.fill(windows, 0);
    for (int i = 0; i < lines; i++) {
      bundles.pack(i, count, blocks.outputs(), call.gradOut(), windows, 0, blocks.inStride());
      elu.weigh(
          blocks.count(),
          blocks.scale(),
          constants,
          constantsAt(i),
          blocksOfWindows(),
          slopes,
          2 * i * blockLine,
          toBlocks,
          i * blockLine,
          pair);
      addPair(i, count);
    }
    for (int c = 0; c < node.channels(); c++) {
      norm.differentiate(call, c);
      set(TILT, c, norm.tilt(call, c));
      set(OFFSET, c, norm.offset(call, c));
    }
    int pooled = blockOfStep.length;
    for (int i = 0; i < lines; i++) {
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
          source.gradientAt());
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
          source.gradientAt() + pooled * LANES);
      source.backward(call, i);
    }
    source.end(call);
    source.bias().ifPresent(bias -> Arrays.fill(call.gradIn()[bias], 0));
  }

  private float bias(KernelCall call, int channel) {
    return source.bias().isPresent() ? call.in()[source.bias().getAsInt()][channel] : 0;
  }

  private void addPair(int i, int count) {
    int channel = bundles.firstChannel(i);
    for (int lane = 0, lanes = bundles.lanes(i, count); lane < lanes; lane++) {
      norm.add(channel, pair[lane], pair[LANES + lane]);
      channel = channel + 1 == bundles.channels() ? 0 : channel + 1;
    }
  }

  private void set(int constant, int channel, float value) {
    for (int example = 0; example < bundles.together(); example++) {
      constants[constantAt(constant, example * node.channels() + channel)] = value;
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
