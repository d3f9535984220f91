package org.eegsweep.bigdl.kernels;

import java.util.OptionalInt;

/**
 * Series that are computed, and differentiated, one of the {@link BatchBundles} at a time. A source
 * may read another, as a stage of a {@link BundleChain}. The bundles of a pass must come in order.
 */
sealed interface BundleSource
    permits StemFilters,
        OperandBundles,
        SpectralBundles,
        PooledEluBundles,
        DroppedBundles,
        DepthwiseFilters,
        PointwiseBundles,
        GaussianBundles {
  BatchBundles bundles();

  /** The operand that has a bias for each channel, which the series leave out. */
  default OptionalInt bias() {
    return OptionalInt.empty();
  }

  /** The length of a series. */
  int outputs();

  /** Starts a forward pass. */
  void begin(KernelCall call, int examples);

  /** Writes one bundle. y needs room for {@code BundleFilters.TAPS} steps more. */
  void forward(KernelCall call, int bundle, float[] y, int yAt);

  /** As {@link Kernel#settle}, for this stage alone. */
  default void settle(KernelCall call) {}

  /**
   * The buffer in which the caller puts a bundle's gradient, starting at {@link #gradientAt},
   * before {@link #backward}.
   */
  float[] gradient();

  default int gradientAt(int bundle) {
    return 0;
  }

  /** Backpropagates one bundle. */
  void backward(KernelCall call, int bundle);

  /** Ends a backward pass. */
  void end(KernelCall call);
}
