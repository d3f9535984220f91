package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.MOVES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.PRODUCTS;

import org.eegsweep.simd.BundleFourier;
import org.eegsweep.simd.Simd;

/**
 * Transforms a conv's weights, {@code [outputs, inputs, taps]}, into a matrix for each of the
 * {@link SpectralPlanes}, and transforms their gradient back. A matrix's rows are as wide as a
 * plane.
 */
final class SpectralWeights {
  private final int inputs;
  private final int outputs;
  private final int inputWidth;
  private final int outputWidth;
  private final int taps;
  private final int planes;

  /** {@code [planes, taps]}. */
  private final float[] response;

  // A matrix for each tap, and its transpose. Their padding stays zero.
  private final float[] byTap;
  private float[] transposedByTap = new float[0];

  // Where each of those starts, and each plane's matrix.
  private final int[] tapRows;
  private final int[] transposedTapRows;
  private final int[] planeRows;

  /** The gradient of one input channel's weights, {@code [taps, outputs]}. */
  private final float[] part;

  SpectralWeights(Spectrum spectrum, SpectralPlanes input, SpectralPlanes output) {
    this.inputs = input.channels();
    this.outputs = output.channels();
    this.inputWidth = input.width();
    this.outputWidth = output.width();
    this.taps = spectrum.taps();
    this.planes = spectrum.planes();
    this.response = response(spectrum);
    this.byTap = new float[taps * matrix()];
    this.tapRows = SimdRoutines.rows(taps, matrix());
    this.transposedTapRows = SimdRoutines.rows(taps, transposedMatrix());
    this.planeRows = SimdRoutines.rows(planes, matrix());
    this.part = new float[taps * outputWidth];
  }

  /** The size of one plane's matrix, {@code [inputs, outputs]}. */
  int matrix() {
    return inputs * outputWidth;
  }

  int transposedMatrix() {
    return outputs * inputWidth;
  }

  void transform(float[] weights, float[] matrices) {
    for (int c = 0; c < inputs; c++) {
      MOVES.transpose(
          outputs, taps, weights, c * taps, inputs * taps, byTap, c * outputWidth, matrix());
    }
    respond(byTap, tapRows, matrices);
  }

  /** As {@link #transform}, into {@code [outputs, inputs]}, for the input's gradient. */
  void transformTransposed(float[] weights, float[] matrices) {
    int size = transposedMatrix();
    if (transposedByTap.length == 0) {
      transposedByTap = new float[taps * size];
    }
    for (int o = 0; o < outputs; o++) {
      MOVES.transpose(
          inputs, taps, weights, o * inputs * taps, taps, transposedByTap, o * inputWidth, size);
    }
    respond(transposedByTap, transposedTapRows, matrices);
  }

  /** Computes the weights' gradient from the matrices' gradient. */
  void gradient(float[] toMatrices, float[] toWeights) {
    for (int c = 0; c < inputs; c++) {
      PRODUCTS.multiply(
          taps,
          outputWidth,
          planes,
          response,
          0,
          1,
          taps,
          toMatrices,
          c * outputWidth,
          planeRows,
          part,
          0,
          outputWidth);
      MOVES.transpose(taps, outputs, part, 0, outputWidth, toWeights, c * taps, inputs * taps);
    }
  }

  private void respond(float[] tapMatrices, int[] rows, float[] matrices) {
    int size = tapMatrices.length / taps;
    PRODUCTS.multiply(
        planes, size, taps, response, 0, taps, 1, tapMatrices, 0, rows, matrices, 0, size);
  }

  /**
   * A filter's response c + id takes the input's planes (re, im, re + im) by the factors (c − d, c
   * + d, d). The output's contraction then gives the product with c − id, which is a correlation.
   */
  private static float[] response(Spectrum spectrum) {
    BundleFourier fourier = Simd.fourier(spectrum.size());
    int taps = spectrum.taps();
    float[] response = new float[spectrum.planes() * taps];
    for (int f = 0; f < spectrum.frequencies(); f++) {
      for (int k = 0, at = 3 * f * taps; k < taps; k++, at++) {
        double angle = k * spectrum.dilation() * fourier.frequency(f);
        double c = StrictMath.cos(angle) / spectrum.frequencies();
        double d = StrictMath.sin(angle) / spectrum.frequencies();
        response[at] = (float) (c - d);
        response[at + taps] = (float) (c + d);
        response[at + 2 * taps] = (float) d;
      }
    }
    return response;
  }
}
