package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;
import static org.eegsweep.bigdl.kernels.SimdRoutines.PRODUCTS;

import java.util.Arrays;
import org.eegsweep.simd.Prefetch;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;
import org.eegsweep.zoo.graph.Window;

/**
 * A long, ungrouped convolution along the last axis, as a matrix product for each of the {@link
 * SpectralPlanes}, on a chunk of series at a time. It goes from the input to the output's planes,
 * and back. The first two operands of a call are the conv's input and its weights.
 */
final class SpectralConv {
  /** The approximate number of blocks that share one pass over the weights' matrices. */
  private static final int CHUNK_BLOCKS = 32;

  private final SpectralPlanes input;
  private final SpectralPlanes output;
  private final SpectralWeights weights;
  private final int planes;
  private final int blocks;
  private final int chunk;

  private final int[] matrixRows;
  private final int[] transposedRows;
  private final int[] blockRows;

  /** The weights' matrices in the forward pass, and their gradient in the backward pass. */
  private final float[] matrices;

  private final float[] transposed;
  private final float[] part;

  /** The input's planes for the whole batch, kept for the backward pass. */
  private float[] spectra = new float[0];

  // The planes of one chunk: the output or its gradient, and the input's gradient.
  private final float[] products;
  private final float[] toSpectra;

  /** The number of series of the batch. */
  private int count;

  SpectralConv(Node node, Spectrum spectrum, SpectralPlanes output) {
    Op.Convolve op = (Op.Convolve) node.op();
    Window window = op.windows().get(op.windows().size() - 1);
    boolean toInput = node.operand(0).learns();
    this.input = SpectralPlanes.ofInput(node, spectrum, window.before());
    this.output = output;
    this.weights = new SpectralWeights(spectrum, input, output);
    this.planes = spectrum.planes();
    this.blocks = spectrum.blocks(node.length());
    this.chunk = Math.max(1, CHUNK_BLOCKS / blocks);
    this.matrixRows = SimdRoutines.rows(input.channels(), output.width());
    this.transposedRows = SimdRoutines.rows(output.channels(), input.width());
    this.blockRows = SimdRoutines.rows(chunk * blocks, output.pitch());
    this.matrices = new float[Math.multiplyExact(planes, weights.matrix())];
    this.transposed = new float[toInput ? planes * weights.transposedMatrix() : 0];
    this.part = new float[weights.matrix()];
    this.products = new float[chunk * blocks * output.pitch()];
    this.toSpectra = new float[toInput ? chunk * blocks * input.pitch() : 0];
  }

  void beginForward(KernelCall call, int series) {
    count = series;
    if (spectra.length < (long) count * blocks * input.pitch()) {
      spectra = new float[Math.multiplyExact(count * blocks, input.pitch())];
    }
    weights.transform(call.in()[1], matrices);
  }

  /** Makes a series' output available in {@link #products}. The series must come in order. */
  void forward(KernelCall call, int first) {
    if (first % chunk != 0) {
      return;
    }
    int taken = Math.min(chunk, count - first);
    for (int series = first; series < first + taken; series++) {
      input.analyse(call.in()[0], series, spectra, series * blocks);
    }
    for (int plane = 0; plane < planes; plane++) {
      PRODUCTS.multiply(
          taken * blocks,
          output.width(),
          input.channels(),
          spectra,
          first * blocks * input.pitch() + plane * input.width(),
          input.pitch(),
          1,
          matrices,
          plane * weights.matrix(),
          matrixRows,
          products,
          plane * output.width(),
          output.pitch());
    }
  }

  /** The output's planes in the forward pass, and their gradient in the backward pass. */
  float[] products() {
    return products;
  }

  /** Where a series starts in {@link #products}, in blocks. */
  int firstBlock(int series) {
    return series % chunk * blocks;
  }

  void beginBackward(KernelCall call) {
    Arrays.fill(matrices, 0);
    if (call.wants(0)) {
      weights.transformTransposed(call.in()[1], transposed);
    }
  }

  /** Takes a series' gradient from {@link #products}. The series must come in order. */
  void backward(KernelCall call, int last) {
    int taken = last % chunk + 1;
    if (taken < chunk && last + 1 < count) {
      return;
    }
    int first = last + 1 - taken;
    if (call.wants(1)) {
      Prefetch.range(taken * blocks * input.pitch(), spectra, first * blocks * input.pitch());
    }
    for (int plane = 0; plane < planes; plane++) {
      if (call.wants(1)) {
        addToMatrix(plane, first * blocks, taken * blocks);
      }
      if (call.wants(0)) {
        differentiateInput(plane, taken * blocks);
      }
    }
    for (int series = first; call.wants(0) && series <= last; series++) {
      input.synthesise(toSpectra, firstBlock(series), call.gradIn()[0], series);
    }
  }

  void endBackward(KernelCall call) {
    if (call.wants(1)) {
      weights.gradient(matrices, call.gradIn()[1]);
    }
  }

  private void addToMatrix(int plane, int firstBlock, int taken) {
    PRODUCTS.multiply(
        input.channels(),
        output.width(),
        taken,
        spectra,
        firstBlock * input.pitch() + plane * input.width(),
        1,
        input.pitch(),
        products,
        plane * output.width(),
        blockRows,
        part,
        0,
        output.width());
    MAPS.plus(part.length, matrices, plane * part.length, part, 0, matrices, plane * part.length);
  }

  private void differentiateInput(int plane, int taken) {
    PRODUCTS.multiply(
        taken,
        input.width(),
        output.channels(),
        products,
        plane * output.width(),
        output.pitch(),
        1,
        transposed,
        plane * weights.transposedMatrix(),
        transposedRows,
        toSpectra,
        plane * input.width(),
        input.pitch());
  }
}
