package org.eegsweep.bigdl.kernels;

/**
 * The overlapping blocks in which a long filter goes through the frequency domain (the overlap-save
 * method). A block of {@code size} samples yields {@code hop} outputs.
 */
record Spectrum(int size, int taps, int dilation) {
  int hop() {
    return size - (taps - 1) * dilation;
  }

  int frequencies() {
    return size / 2;
  }

  /** The number of real matrix products that stand for the complex ones of all frequencies. */
  int planes() {
    return 3 * frequencies();
  }

  /** The number of passes that a transform makes over a block. */
  int passes() {
    return Integer.numberOfTrailingZeros(size) / 2;
  }

  int blocks(int outputs) {
    return (outputs + hop() - 1) / hop();
  }

  /** The number of samples that the blocks cover together. */
  int span(int outputs) {
    return (blocks(outputs) - 1) * hop() + size;
  }
}
