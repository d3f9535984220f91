package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MOVES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.PARTS;

import org.eegsweep.zoo.graph.Node;

/**
 * Moves one side of a {@link SpectralConvKernel}, its input or its output, between rows and planes.
 * A plane is one of the three real parts of a frequency (see {@code GaussParts.expand}). The planes
 * of a series are {@code [blocks, planes, channels]}, with whole vectors of channels.
 */
final class SpectralPlanes {
  private final Node node;
  private final Spectrum spectrum;
  private final BlockTransform transform;
  private final BundleLayout bundles;
  private final int blocks;

  /** The number of zeros before a row. */
  private final int before;

  private final boolean isInput;

  // One bundle. The padding in the first line stays zero.
  private final float[] padded;
  private final float[] sums;
  private final float[] block;

  private SpectralPlanes(Node node, Spectrum spectrum, int outputs, int before, boolean isInput) {
    this.node = node;
    this.spectrum = spectrum;
    this.transform = new BlockTransform(spectrum);
    this.bundles = new BundleLayout(node.channels());
    this.blocks = spectrum.blocks(outputs);
    this.before = before;
    this.isInput = isInput;
    this.padded = new float[spectrum.span(outputs) * LANES];
    this.sums = new float[padded.length];
    this.block = new float[spectrum.size() * LANES];
  }

  static SpectralPlanes ofInput(Node conv, Spectrum spectrum, int before) {
    return new SpectralPlanes(
        conv.operand(0), spectrum, conv.length(), before, /* isInput= */ true);
  }

  static SpectralPlanes ofOutput(Node conv, Spectrum spectrum) {
    return new SpectralPlanes(conv, spectrum, conv.length(), 0, /* isInput= */ false);
  }

  int channels() {
    return node.channels();
  }

  /** The distance between two planes. */
  int width() {
    return SimdRoutines.wholeVectors(node.channels());
  }

  /** The distance between two blocks. */
  int pitch() {
    return SimdRoutines.skewed(spectrum.planes() * width());
  }

  /** Writes the planes of one series of a batch, starting at a block. */
  void analyse(float[] batch, int series, float[] planes, int firstBlock) {
    for (int c = 0; c < channels(); c += LANES) {
      MOVES.transpose(
          bundles.size(c / LANES),
          node.length(),
          batch,
          start(series, c),
          row(),
          padded,
          before * LANES,
          LANES);
      for (int b = 0; b < blocks; b++) {
        if (isInput) {
          transform.ofInput(padded, b, block);
        } else {
          transform.ofOutput(padded, b, block);
        }
        PARTS.expand(
            spectrum.frequencies(), sign(), block, planes, (firstBlock + b) * pitch() + c, width());
      }
    }
  }

  /** The transpose of {@link #analyse}. */
  void synthesise(float[] planes, int firstBlock, float[] batch, int series) {
    for (int c = 0; c < channels(); c += LANES) {
      for (int b = 0; b < blocks; b++) {
        PARTS.contract(
            spectrum.frequencies(), sign(), planes, (firstBlock + b) * pitch() + c, width(), block);
        if (isInput) {
          transform.toInput(block, sums, 0, b);
        } else {
          transform.toOutput(block, sums, b);
        }
      }
      MOVES.transpose(
          node.length(),
          bundles.size(c / LANES),
          sums,
          before * LANES,
          LANES,
          batch,
          start(series, c),
          row());
    }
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

  private int row() {
    return node.shape().after(0);
  }
}
