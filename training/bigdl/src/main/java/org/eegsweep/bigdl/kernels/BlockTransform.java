package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;

import java.util.Arrays;
import org.eegsweep.simd.BundleFourier;
import org.eegsweep.simd.Simd;

/**
 * Transforms the blocks of a {@link Spectrum} on one bundle's line, which is {@link Spectrum#span}
 * steps long. A filter's input has overlapping blocks, and its output has a hop of each block.
 */
final class BlockTransform {
  private final BundleFourier fourier;
  private final int size;
  private final int hop;

  BlockTransform(Spectrum spectrum) {
    this.fourier = Simd.fourier(spectrum.size());
    this.size = spectrum.size() * LANES;
    this.hop = spectrum.hop() * LANES;
  }

  BundleFourier fourier() {
    return fourier;
  }

  /** Writes the spectrum of block b of the input. */
  void ofInput(float[] line, int b, float[] spectrum) {
    fourier.forward(line, b * hop, spectrum, 0);
  }

  /** The transpose of {@link #ofInput}, for the blocks in order. It overwrites the spectrum. */
  void toInput(float[] spectrum, float[] line, int lineAt, int b) {
    int overlap = b == 0 ? 0 : size - hop;
    int at = lineAt + b * hop;
    fourier.backward(spectrum, 0, spectrum, 0);
    MAPS.plus(overlap, line, at, spectrum, 0, line, at);
    System.arraycopy(spectrum, overlap, line, at + overlap, size - overlap);
  }

  /** Writes block b of the output, for the blocks in order. */
  void toOutput(float[] spectrum, float[] line, int b) {
    fourier.backward(spectrum, 0, line, b * hop);
  }

  /** The transpose of {@link #toOutput}. */
  void ofOutput(float[] line, int b, float[] spectrum) {
    System.arraycopy(line, b * hop, spectrum, 0, hop);
    Arrays.fill(spectrum, hop, size, 0);
    fourier.forward(spectrum, 0, spectrum, 0);
  }
}
