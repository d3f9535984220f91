package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;
import static org.eegsweep.bigdl.kernels.SimdRoutines.PRODUCTS;

import java.util.Arrays;
import org.eegsweep.simd.Reductions;
import org.eegsweep.simd.Simd;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;
import org.eegsweep.zoo.graph.Window;

/**
 * A long, ungrouped convolution along the last axis, as a matrix product for each of the {@link
 * SpectralPlanes}. An example is {@code [channels, rows, time]}, and each of its rows is a series
 * of its own.
 */
final class SpectralConvKernel implements Kernel {
  /** The approximate number of blocks that share one pass over the weights' matrices. */
  private static final int CHUNK_BLOCKS = 32;

  private final Node node;
  private final SpectralPlanes input;
  private final SpectralPlanes output;
  private final SpectralWeights weights;
  private final Reductions sums = Simd.sums();
  private final int rows;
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

  SpectralConvKernel(Node node, Op.Convolve op, Spectrum spectrum) {
    Window window = op.windows().get(op.windows().size() - 1);
    boolean toInput = node.operand(0).learns();
    this.node = node;
    this.input = SpectralPlanes.ofInput(node, spectrum, window.before());
    this.output = SpectralPlanes.ofOutput(node, spectrum);
    this.weights = new SpectralWeights(spectrum, input.channels(), output.channels());
    this.rows = node.shape().after(0) / node.length();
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

  @Override
  public void forward(KernelCall call) {
    int count = call.step().count(node) * rows;
    if (spectra.length < (long) count * blocks * input.pitch()) {
      spectra = new float[Math.multiplyExact(count * blocks, input.pitch())];
    }
    weights.transform(call.in()[1], matrices);
    for (int first = 0; first < count; first += chunk) {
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
      for (int series = first; series < first + taken; series++) {
        output.synthesise(products, (series - first) * blocks, call.out(), series);
        for (int o = 0; call.in().length > 2 && o < node.channels(); o++) {
          int at = output.start(series, o);
          MAPS.affine(node.length(), 1, call.in()[2][o], call.out(), at, call.out(), at);
        }
      }
    }
  }

  @Override
  public void backward(KernelCall call) {
    int count = call.step().count(node) * rows;
    Arrays.fill(matrices, 0);
    if (call.wants(2)) {
      Arrays.fill(call.gradIn()[2], 0);
    }
    if (call.wants(0)) {
      weights.transformTransposed(call.in()[1], transposed);
    }
    for (int first = 0; first < count; first += chunk) {
      int taken = Math.min(chunk, count - first);
      for (int series = first; series < first + taken; series++) {
        for (int o = 0; call.wants(2) && o < node.channels(); o++) {
          call.gradIn()[2][o] += sums.sum(node.length(), call.gradOut(), output.start(series, o));
        }
        output.analyse(call.gradOut(), series, products, (series - first) * blocks);
      }
      for (int plane = 0; plane < planes; plane++) {
        if (call.wants(1)) {
          addToMatrix(plane, first * blocks, taken * blocks);
        }
        if (call.wants(0)) {
          differentiateInput(plane, taken * blocks);
        }
      }
      for (int series = first; call.wants(0) && series < first + taken; series++) {
        input.synthesise(toSpectra, (series - first) * blocks, call.gradIn()[0], series);
      }
    }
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

  @Override
  public boolean rereads(int operand) {
    return operand > 0;
  }
}
