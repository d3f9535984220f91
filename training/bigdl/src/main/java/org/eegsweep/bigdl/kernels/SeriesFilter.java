package org.eegsweep.bigdl.kernels;

import org.eegsweep.zoo.graph.Window;

/**
 * Filters each series of the {@link BatchBundles} with its own taps, and keeps what the backward
 * pass needs. Taps and their gradient are bundles of k steps, one for each bundle of a group.
 */
sealed interface SeriesFilter permits DirectSeriesFilter, SpectralSeriesFilter {
  /** A place for a bundle of series, and the distance to the next bundle's. */
  record Lines(float[] values, int at, int apart) {}

  static SeriesFilter of(Window window, int samples, int period) {
    return SpectrumChoice.ofSeries(window, samples)
        .<SeriesFilter>map(spectrum -> new SpectralSeriesFilter(window, samples, period, spectrum))
        .orElseGet(() -> new DirectSeriesFilter(window, samples, period));
  }

  /** Starts a forward pass over so many bundles, and clears the taps' gradient. */
  void begin(float[] taps, int bundles);

  /** Where the caller puts a bundle, and perhaps the next, before {@link #forward}. */
  Lines input(int bundle);

  /** As {@link BundleSource#forward}. */
  void forward(int bundle, float[] y, int yAt);

  /** Where the caller puts the gradient of a bundle's output, before {@link #backward}. */
  Lines outputGradient();

  /** Writes the gradient of a bundle's input to line 0 or 1 of {@link #inputGradient}. */
  void backward(int bundle, int line);

  Lines inputGradient();

  /** Returns the taps' gradient, once all bundles have gone backward. */
  float[] tapGradient();
}
