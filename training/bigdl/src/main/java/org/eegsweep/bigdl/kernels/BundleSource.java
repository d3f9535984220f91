package org.eegsweep.bigdl.kernels;

import java.util.OptionalInt;

/** Series that are computed, and differentiated, one of the {@link BatchBundles} at a time. */
sealed interface BundleSource permits StemFilters, OperandBundles, SpectralBundles {
  BatchBundles bundles();

  /** The operand that has a bias for each channel, which the series leave out. */
  OptionalInt bias();

  /** The length of a series. */
  int outputs();

  /** Starts a forward pass. */
  void begin(KernelCall call, int examples);

  /**
   * Writes one bundle. The bundles must come in order, and y needs room for {@code
   * BundleFilters.TAPS} steps more.
   */
  void forward(KernelCall call, int bundle, float[] y, int yAt);

  /**
   * The buffer in which the caller puts a bundle's gradient, starting at {@link #gradientAt},
   * before {@link #backward}.
   */
  float[] gradient();

  int gradientAt();

  /** Backpropagates one bundle. The bundles must come in order. */
  void backward(KernelCall call, int bundle);

  /** Ends a backward pass. */
  void end(KernelCall call);
}
