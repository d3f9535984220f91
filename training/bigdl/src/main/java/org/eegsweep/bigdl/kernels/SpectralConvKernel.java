package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MOVES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.PRODUCTS;

import java.util.Arrays;
import org.eegsweep.simd.Reductions;
import org.eegsweep.simd.Simd;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;

/**
 * A long, ungrouped convolution along the last axis, computed on overlapping blocks in the
 * frequency domain (see {@link Spectrum}). An example is {@code [channels, rows, time]}, and each
 * of its rows is a series of its own.
 */
final class SpectralConvKernel implements Kernel {
  /** The approximate number of blocks that share one pass over the weights' matrices. */
  private static final int CHUNK_BLOCKS = 48;

  /** Added to a block's length, so that the blocks do not all map to the same cache set. */
  private static final int SKEW = 16;

  private final Node node;
  private final SpectralWeights weights;
  private final Reductions sums = Simd.sums();
  private final int inputs;
  private final int outputs;
  private final int rows;
  private final int size;
  private final int hop;
  private final int blocks;
  private final int chunk;
  private final int line;
  private final int inBlock;
  private final int outBlock;
  private final int before;

  private final float[] analysis;
  private final float[] analysisTransposed;
  private final float[] synthesis;
  private final int[] sizeRows;
  private final int[] hopRows;
  private final int[] outputRows;
  private final int[] matrixRows;
  private final int[] transposedRows;
  private final int[] blockRows;

  private final float[] matrices;
  private final float[] transposed;
  private final float[] toMatrices;

  /** {@code [series, blocks, frequency, inputs, part]}, kept for the backward pass. */
  private float[] spectra = new float[0];

  // Buffers for one chunk: [blocks, frequency, part, outputs], and likewise for the inputs'
  // gradient.
  private final float[] products;
  private final float[] toSpectra;

  // Buffers for one series. The padding in x, and the end of gByTime, stay zero.
  private final float[] x;
  private final float[] y;
  private final float[] gByTime;
  private final float[] dx;
  private final float[] part;

  SpectralConvKernel(Node node, Op.Convolve op, Spectrum spectrum) {
    boolean toInput = node.operand(0).learns();
    this.node = node;
    this.inputs = node.operand(0).channels();
    this.outputs = node.channels();
    this.weights = new SpectralWeights(spectrum, inputs, outputs);
    this.rows = node.shape().after(0) / node.length();
    this.size = spectrum.size();
    this.hop = spectrum.hop();
    this.blocks = spectrum.blocks(node.length());
    this.chunk = Math.max(1, CHUNK_BLOCKS / blocks);
    this.line = (blocks - 1) * hop + size;
    this.inBlock = inputs * size + SKEW;
    this.outBlock = outputs * size + SKEW;
    this.before = op.windows().get(op.windows().size() - 1).before();
    this.analysis = spectrum.analysis();
    this.analysisTransposed = spectrum.analysisTransposed();
    this.synthesis = spectrum.synthesis();
    this.sizeRows = SimdRoutines.rows(size, size);
    this.hopRows = SimdRoutines.rows(size, hop);
    this.outputRows = SimdRoutines.rows(hop, outputs);
    this.matrixRows = SimdRoutines.rows(2 * inputs, 2 * outputs);
    this.transposedRows = SimdRoutines.rows(2 * outputs, 2 * inputs);
    this.blockRows = SimdRoutines.rows(chunk * blocks, outBlock);
    this.matrices = new float[spectrum.frequencies() * weights.matrix()];
    this.transposed = new float[toInput ? matrices.length : 0];
    this.toMatrices = new float[matrices.length];
    this.products = new float[chunk * blocks * outBlock];
    this.toSpectra = new float[toInput ? chunk * blocks * inBlock : 0];
    this.x = new float[inputs * line];
    this.y = new float[outputs * blocks * hop];
    this.gByTime = new float[y.length];
    this.dx = new float[x.length];
    this.part = new float[Math.max(weights.matrix(), inputs * size)];
  }

  @Override
  public void forward(KernelCall call) {
    int count = call.step().count(node) * rows;
    if (spectra.length < (long) count * blocks * inBlock) {
      spectra = new float[Math.multiplyExact(count * blocks, inBlock)];
    }
    weights.transform(call.in()[1], matrices);
    for (int first = 0; first < count; first += chunk) {
      int taken = Math.min(chunk, count - first);
      for (int e = first; e < first + taken; e++) {
        for (int c = 0; c < inputs; c++) {
          System.arraycopy(
              call.in()[0],
              start(node.operand(0), e, c),
              x,
              c * line + before,
              node.operand(0).length());
        }
        for (int b = 0; b < blocks; b++) {
          PRODUCTS.multiply(
              inputs, size, size, x, b * hop, line, 1, analysis, 0, sizeRows, part, 0, size);
          // Each frequency's product then reads whole cache lines.
          MOVES.transpose(
              2 * inputs,
              size / 2,
              part,
              0,
              size / 2,
              spectra,
              (e * blocks + b) * inBlock,
              2 * inputs);
        }
      }
      for (int f = 0; f < size / 2; f++) {
        PRODUCTS.multiply(
            taken * blocks,
            2 * outputs,
            2 * inputs,
            spectra,
            first * blocks * inBlock + 2 * f * inputs,
            inBlock,
            1,
            matrices,
            f * weights.matrix(),
            matrixRows,
            products,
            2 * f * outputs,
            outBlock);
      }
      for (int e = 0; e < taken; e++) {
        synthesise(call, e, first + e);
      }
    }
  }

  private void synthesise(KernelCall call, int inChunk, int series) {
    for (int b = 0; b < blocks; b++) {
      PRODUCTS.multiply(
          outputs,
          hop,
          size,
          products,
          (inChunk * blocks + b) * outBlock,
          1,
          outputs,
          synthesis,
          0,
          hopRows,
          y,
          b * hop,
          blocks * hop);
    }
    for (int o = 0; o < outputs; o++) {
      float bias = call.in().length > 2 ? call.in()[2][o] : 0;
      MAPS.affine(node.length(), 1, bias, y, o * blocks * hop, call.out(), start(node, series, o));
    }
  }

  @Override
  public void backward(KernelCall call) {
    int count = call.step().count(node) * rows;
    Arrays.fill(toMatrices, 0);
    if (call.wants(2)) {
      Arrays.fill(call.gradIn()[2], 0);
    }
    if (call.wants(0)) {
      weights.transpose(matrices, transposed);
    }
    for (int first = 0; first < count; first += chunk) {
      int taken = Math.min(chunk, count - first);
      for (int e = 0; e < taken; e++) {
        analyseGradient(call, e, first + e);
      }
      for (int f = 0; call.wants(1) && f < size / 2; f++) {
        PRODUCTS.multiply(
            2 * inputs,
            2 * outputs,
            taken * blocks,
            spectra,
            first * blocks * inBlock + 2 * f * inputs,
            1,
            inBlock,
            products,
            2 * f * outputs,
            blockRows,
            part,
            0,
            2 * outputs);
        MAPS.plus(
            weights.matrix(),
            toMatrices,
            f * weights.matrix(),
            part,
            0,
            toMatrices,
            f * weights.matrix());
      }
      for (int f = 0; call.wants(0) && f < size / 2; f++) {
        PRODUCTS.multiply(
            taken * blocks,
            2 * inputs,
            2 * outputs,
            products,
            2 * f * outputs,
            outBlock,
            1,
            transposed,
            f * weights.matrix(),
            transposedRows,
            toSpectra,
            2 * f * inputs,
            inBlock);
      }
      for (int e = 0; call.wants(0) && e < taken; e++) {
        overlapAndAdd(call, e, first + e);
      }
    }
    if (call.wants(1)) {
      weights.gradient(toMatrices, call.gradIn()[1]);
    }
  }

  private void analyseGradient(KernelCall call, int inChunk, int series) {

    for (int o = 0; call.wants(2) && o < outputs; o++) {
      call.gradIn()[2][o] += sums.sum(node.length(), call.gradOut(), start(node, series, o));
    }
    MOVES.transpose(
        outputs,
        node.length(),
        call.gradOut(),
        start(node, series, 0),
        rows * node.length(),
        gByTime,
        0,
        outputs);
    for (int b = 0; b < blocks; b++) {
      PRODUCTS.multiply(
          size,
          outputs,
          hop,
          synthesis,
          0,
          hop,
          1,
          gByTime,
          b * hop * outputs,
          outputRows,
          products,
          (inChunk * blocks + b) * outBlock,
          outputs);
    }
  }

  private void overlapAndAdd(KernelCall call, int inChunk, int series) {
    Arrays.fill(dx, 0);
    for (int b = 0; b < blocks; b++) {
      PRODUCTS.multiply(
          inputs,
          size,
          size,
          toSpectra,
          (inChunk * blocks + b) * inBlock,
          1,
          inputs,
          analysisTransposed,
          0,
          sizeRows,
          part,
          0,
          size);
      for (int c = 0; c < inputs; c++) {
        MAPS.plus(size, dx, c * line + b * hop, part, c * size, dx, c * line + b * hop);
      }
    }
    for (int c = 0; c < inputs; c++) {
      System.arraycopy(
          dx,
          c * line + before,
          call.gradIn()[0],
          start(node.operand(0), series, c),
          node.operand(0).length());
    }
  }

  /** Where one channel of a series starts in a batch of a node's values. */
  private int start(Node of, int series, int channel) {
    return ((series / rows * of.channels() + channel) * rows + series % rows) * of.length();
  }

  @Override
  public boolean rereads(int operand) {
    return operand > 0;
  }
}
