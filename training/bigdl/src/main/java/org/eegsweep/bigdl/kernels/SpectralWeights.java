package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.MOVES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.PRODUCTS;

import java.util.List;

/**
 * Transforms a conv's weights, {@code [outputs, inputs, taps]}, into a real matrix for each
 * frequency, and transforms their gradient back.
 */
final class SpectralWeights {
  private final int inputs;
  private final int outputs;
  private final int taps;
  private final int frequencies;
  private final float[] response;

  /** {@code [inputs, taps, outputs]}. */
  private final float[] byInput;

  private final int[] tapRows;
  private final int[] responseRows;

  SpectralWeights(Spectrum spectrum, int inputs, int outputs) {
    this.inputs = inputs;
    this.outputs = outputs;
    this.taps = spectrum.taps();
    this.frequencies = spectrum.frequencies();
    this.response = spectrum.response();
    this.byInput = new float[inputs * taps * outputs];
    this.tapRows = SimdRoutines.rows(taps, outputs);
    this.responseRows =
        RunLayout.places(
            List.of(SimdRoutines.rows(frequencies, matrix()), SimdRoutines.rows(4, outputs)));
  }

  /** The size of one frequency's matrix, {@code [(input, part), (part, output)]}. */
  int matrix() {
    return 4 * inputs * outputs;
  }

  void transform(float[] weights, float[] matrices) {
    MOVES.transpose(outputs, inputs * taps, weights, 0, inputs * taps, byInput, 0, outputs);
    for (int f = 0; f < frequencies; f++) {
      for (int c = 0; c < inputs; c++) {
        PRODUCTS.multiply(
            4,
            outputs,
            taps,
            response,
            4 * f * taps,
            taps,
            1,
            byInput,
            c * taps * outputs,
            tapRows,
            matrices,
            f * matrix() + 4 * c * outputs,
            outputs);
      }
    }
  }

  /** Each matrix as {@code [(part, output), (part, input)]}, for the input's gradient. */
  void transpose(float[] matrices, float[] transposed) {
    for (int f = 0; f < frequencies; f++) {
      for (int part = 0; part < 2; part++) {
        MOVES.transpose(
            inputs,
            2 * outputs,
            matrices,
            f * matrix() + 2 * part * outputs,
            4 * outputs,
            transposed,
            f * matrix() + part * inputs,
            2 * inputs);
      }
    }
  }

  /** Computes the weights' gradient from the matrices' gradient. */
  void gradient(float[] toMatrices, float[] toWeights) {
    for (int c = 0; c < inputs; c++) {
      PRODUCTS.multiply(
          taps,
          outputs,
          responseRows.length,
          response,
          0,
          1,
          taps,
          toMatrices,
          4 * c * outputs,
          responseRows,
          byInput,
          c * taps * outputs,
          outputs);
    }
    MOVES.transpose(inputs * taps, outputs, byInput, 0, outputs, toWeights, 0, inputs * taps);
  }
}
