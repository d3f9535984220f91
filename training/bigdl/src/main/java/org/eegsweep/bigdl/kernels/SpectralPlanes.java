package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MOVES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.PARTS;

import org.eegsweep.zoo.graph.Node;

/**
 * Moves one side of a {@link SpectralConv}, its input or its output, between rows and planes. A
 * plane is one of the three real parts of a frequency (see {@code GaussParts.expand}). The planes
 * of a series are {@code [blocks, planes, width]}. Where the width is not whole vectors, the last
 * bundle overlaps the one before it, so that no padding takes room in the cache.
 */
final class SpectralPlanes {
  private final Node node;
  private final Spectrum spectrum;
  private final BlockTransform transform;
  private final int blocks;
  private final int width;
  private final int pitch;

  /** The number of zeros before a row. */
  private final int before;

  private final boolean isInput;

  // One bundle. The padding in the first line stays zero.
  private final float[] padded;
  private final float[] sums;
  private final float[] block;

  private SpectralPlanes(Node conv, Spectrum spectrum, int width, int before, boolean isInput) {
    this.node = isInput ? conv.operand(0) : conv;
    this.spectrum = spectrum;
    this.transform = new BlockTransform(spectrum);
    this.blocks = spectrum.blocks(conv.length());
    this.width = Math.max(width, LANES);
    this.pitch = SimdRoutines.skewed(spectrum.planes() * this.width);
    this.before = before;
    this.isInput = isInput;
    this.padded = new float[spectrum.span(conv.length()) * LANES];
    this.sums = new float[padded.length];
    this.block = new float[spectrum.size() * LANES];
  }

  static SpectralPlanes ofInput(Node conv, Spectrum spectrum, int before) {
    return new SpectralPlanes(
        conv, spectrum, conv.operand(0).channels(), before, /* isInput= */ true);
  }

  static SpectralPlanes ofOutput(Node conv, Spectrum spectrum) {
    return new SpectralPlanes(conv, spectrum, conv.channels(), 0, /* isInput= */ false);
  }

  /** The output's planes for a reader of bundles, which must not overlap. */
  static SpectralPlanes ofOutputBundles(Node conv, Spectrum spectrum) {
    return new SpectralPlanes(
        conv, spectrum, SimdRoutines.wholeVectors(conv.channels()), 0, /* isInput= */ false);
  }

  int channels() {
    return node.channels();
  }

  /** The distance between two planes. */
  int width() {
    return width;
  }

  /** The distance between two blocks. */
  int pitch() {
    return pitch;
  }

  /** Writes the planes of one series of a batch, starting at a block. */
  void analyse(float[] batch, int series, float[] planes, int firstBlock) {
    for (int next = 0; next < channels(); next += LANES) {
      int c = Math.min(next, width - LANES);
      MOVES.transpose(
          lanes(c), node.length(), batch, start(series, c), row(), padded, before * LANES, LANES);
      analyseBundle(padded, planes, firstBlock, c);
    }
  }

  /** As {@link #analyse}, for the padded line of the bundle that starts at channel c. */
  void analyseBundle(float[] line, float[] planes, int firstBlock, int c) {
    for (int b = 0; b < blocks; b++) {
      if (isInput) {
        transform.ofInput(line, b, block);
      } else {
        transform.ofOutput(line, b, block);
      }
      PARTS.expand(
          spectrum.frequencies(), sign(), block, planes, (firstBlock + b) * pitch + c, width);
    }
  }

  /** The transpose of {@link #analyse}. */
  void synthesise(float[] planes, int firstBlock, float[] batch, int series) {
    for (int next = 0; next < channels(); next += LANES) {
      int c = Math.min(next, width - LANES);
      float[] line = synthesiseBundle(planes, firstBlock, c);
      MOVES.transpose(
          node.length(), lanes(c), line, before * LANES, LANES, batch, start(series, c), row());
    }
  }

  /** The transpose of {@link #analyseBundle}. The next call overwrites the line that it returns. */
  float[] synthesiseBundle(float[] planes, int firstBlock, int c) {
    for (int b = 0; b < blocks; b++) {
      PARTS.contract(
          spectrum.frequencies(), sign(), planes, (firstBlock + b) * pitch + c, width, block);
      if (isInput) {
        transform.toInput(block, sums, 0, b);
      } else {
        transform.toOutput(block, sums, b);
      }
    }
    return sums;
  }

  /** Where one channel of a series starts in a batch. */
  int start(int series, int channel) {
    int rows = row() / node.length();
    return (series / rows * channels() + channel) * row() + series % rows * node.length();
  }

  /** The two sides' third planes differ in sign, as {@link SpectralWeights} expects. */
  private float sign() {
    return isInput ? 1 : -1;
  }

  private int lanes(int c) {
    return Math.min(LANES, channels() - c);
  }

  private int row() {
    return node.shape().after(0);
  }
}
