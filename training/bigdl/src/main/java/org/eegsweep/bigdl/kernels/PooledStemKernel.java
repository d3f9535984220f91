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
import org.eegsweep.simd.BundleFilters;
import org.eegsweep.simd.PooledElu;
import org.eegsweep.simd.Simd;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/**
 * The rewritten stem with its batch norm, ELU and pooling. The computation is memory-bound, so only
 * the mixes and the filtered mixes are stored, and no gradient of their size. The stem's bias is
 * never added, since the batch norm would cancel it.
 */
final class PooledStemKernel implements Kernel {
  private static final int BIAS = 3;

  private final Node node;
  private final StemFilters filters;
  private final BundleLayout bundles;
  private final PooledElu elu = Simd.pooledElu();
  private final NormState norm;
  private final PoolingBlocks blocks;
  private final int line;
  private final int blockLine;
  private final float[] constants;

  // Indexed by example and bundle.
  private float[] filtered = new float[0];
  private float[] slopes = new float[0];
  private float[] toBlocks = new float[0];

  private final float[] blockSums;
  private final float[] windows;
  private final float[] pair = new float[2 * LANES];
  private final float[] zeros = new float[LANES];

  PooledStemKernel(Node node, Op.PooledStem op) {
    this.node = node;
    this.filters = new StemFilters(node, op.window());
    this.bundles = filters.bundles();
    this.norm = new NormState(op.norm(), BIAS + 1, node.channels());
    this.blocks = PoolingBlocks.of(op.pool(), filters.outputs());
    this.line = filters.outputs() * LANES;
    this.blockLine = blocks.count() * LANES;
    this.constants = new float[bundles.count() * CONSTANTS * LANES];
    this.blockSums = new float[blockLine];
    this.windows = new float[blocks.starts() * LANES];
  }

  @Override
  public void forward(KernelCall call) {
    int count = call.step().count(node);
    int lines = count * bundles.count();
    if (slopes.length < 2L * lines * blockLine) {
      filtered = new float[Math.multiplyExact(lines, line) + BundleFilters.TAPS * LANES];
      slopes = new float[2 * lines * blockLine];
      toBlocks = new float[lines * blockLine];
    }
    filters.begin(call, count);
    norm.begin((double) count * filters.outputs());
    for (int i = 0; i < lines; i++) {
      filters.forward(call, i / bundles.count(), i % bundles.count(), filtered, i * line);
      if (call.step().training()) {
        measure(i);
      }
    }
    for (int c = 0; c < node.channels(); c++) {
      if (call.step().training()) {
        norm.measure(c, constants[constant(CENTRE, c)]);
      } else {
        norm.recall(call, c, call.in()[BIAS][c]);
      }
      constants[constant(CENTRE, c)] = norm.centre(c);
      constants[constant(SCALE, c)] = norm.scale(call, c);
      constants[constant(SHIFT, c)] = norm.shift(call, c);
    }
    // Start at the end, which is still in cache. The backward pass then starts where this pass
    // stops.
    for (int i = lines - 1; i >= 0; i--) {
      elu.pool(
          blocks.count(),
          blocks.length(),
          constants,
          constantsAt(i),
          filtered,
          i * line,
          blockSums,
          slopes,
          2 * i * blockLine);
      MAPS.affine(windows.length, blocks.scale(), 0, blockSums, 0, windows, 0);
      for (int b = 1; b < blocks.inWindow(); b++) {
        MAPS.blend(
            windows.length, blocks.scale(), 1, 0, blockSums, b * LANES, windows, 0, windows, 0);
      }
      bundles.unpack(
          i % bundles.count(),
          blocks.outputs(),
          windows,
          0,
          blocks.inStride(),
          call.out(),
          outputAt(i));
    }
  }

  /**
   * Accumulates the batch statistics. The sums are centred on the first example's mean, which is
   * close enough to the batch's for numerical stability.
   */
  private void measure(int i) {
    if (i < bundles.count()) {
      int centre = constantsAt(i) + CENTRE * LANES;
      Arrays.fill(constants, centre, centre + LANES, 0);
      elu.moments(filters.outputs(), constants, constantsAt(i), filtered, i * line, pair);
      MAPS.affine(LANES, 1f / filters.outputs(), 0, pair, 0, constants, centre);
    }
    elu.moments(filters.outputs(), constants, constantsAt(i), filtered, i * line, pair);
    addPair(i);
  }

  @Override
  public void settle(KernelCall call) {
    for (int c = 0; c < node.channels(); c++) {
      norm.settle(call, c, call.in()[BIAS][c]);
    }
  }

  @Override
  public void backward(KernelCall call) {
    int count = call.step().count(node);
    int lines = count * bundles.count();
    norm.begin((double) count * filters.outputs());
    Arrays.fill(windows, 0);
    Arrays.fill(toBlocks, 0, lines * blockLine, 0);
    for (int i = 0; i < lines; i++) {
      bundles.pack(
          i % bundles.count(),
          blocks.outputs(),
          call.gradOut(),
          outputAt(i),
          windows,
          0,
          blocks.inStride());
      for (int at = i * blockLine; at < i * blockLine + blocks.inWindow() * LANES; at += LANES) {
        MAPS.blend(windows.length, blocks.scale(), 1, 0, windows, 0, toBlocks, at, toBlocks, at);
      }
      for (int half = 0; half < 2; half++) {
        SimdRoutines.SERIES.correlate(
            1,
            blocks.count(),
            toBlocks,
            i * blockLine,
            slopes,
            (2 * i + half) * blockLine,
            pair,
            half * LANES);
      }
      addPair(i);
    }
    for (int c = 0; c < node.channels(); c++) {
      norm.differentiate(call, c);
      constants[constant(TILT, c)] = norm.tilt(call, c);
      constants[constant(OFFSET, c)] = norm.offset(call, c);
    }
    int pooled = blocks.count() * blocks.length();
    for (int i = 0; i < lines; i++) {
      float[] g = filters.gradient();
      elu.unpool(
          blocks.count(),
          blocks.length(),
          constants,
          constantsAt(i),
          filtered,
          i * line,
          toBlocks,
          i * blockLine,
          g,
          filters.gradientAt());
      // The time steps that no pooling window covers still contribute to the batch statistics.
      elu.unpool(
          1,
          filters.outputs() - pooled,
          constants,
          constantsAt(i),
          filtered,
          i * line + pooled * LANES,
          zeros,
          0,
          g,
          filters.gradientAt() + pooled * LANES);
      filters.backward(call, i / bundles.count(), i % bundles.count());
    }
    filters.end(call);
    Arrays.fill(call.gradIn()[BIAS], 0);
  }

  private void addPair(int i) {
    int first = i % bundles.count() * LANES;
    for (int c = first; c < Math.min(node.channels(), first + LANES); c++) {
      norm.add(c, pair[c - first], pair[LANES + c - first]);
    }
  }

  private int constantsAt(int i) {
    return i % bundles.count() * CONSTANTS * LANES;
  }

  private int constant(int which, int channel) {
    return constantsAt(channel / LANES) + which * LANES + channel % LANES;
  }

  private int outputAt(int i) {
    return i / bundles.count() * node.shape().size();
  }
}
