package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;
import org.eegsweep.zoo.graph.Window;

/**
 * Decides whether a conv goes through a {@link Spectrum}, and in blocks of which size, by estimates
 * of the cycles that one series takes in a training step. The choice depends on the shapes alone,
 * so every run adds in the same order.
 */
final class SpectrumChoice {
  private static final int[] SIZES = {16, 32, 64, 128, 256, 512};

  // The cycles for one vector: of a product's term, of a transform's pass, of the copies around a
  // transform, and of a weight's way through memory.
  private static final double TERM = 0.7;
  private static final double PASS = 3;
  private static final double COPIES = 2.5;
  private static final double WEIGHT = 16;

  /** A step transforms the weights once, and the estimates assume a batch of this size. */
  private static final int USUAL_BATCH = 32;

  /** The planes wait for memory more than a direct conv does, so they must win by a margin. */
  private static final double WORTH = 0.8;

  // The same for a series by itself. With 32 registers its direct filter is near the peak, and a
  // transform's pass is slower than in a conv, since the series come from memory.
  private static final double SERIES_TERM = LANES == 16 ? 0.5 : 0.7;
  private static final double SERIES_PASS = 4.5;

  /** A few blocks of so many floats stay in the L1 cache. */
  private static final int LARGEST_BLOCK = 4096;

  private SpectrumChoice() {}

  /** The same as {@link #of(Node, Op.Convolve)}, for a node that need not be a conv. */
  static Optional<Spectrum> of(Node node) {
    return node.op() instanceof Op.Convolve conv ? of(node, conv) : Optional.empty();
  }

  /** The cheapest spectrum, if the conv is ungrouped, runs along its last axis alone and gains. */
  static Optional<Spectrum> of(Node node, Op.Convolve op) {
    List<Window> others = op.windows().subList(0, op.windows().size() - 1);
    Window window = op.windows().get(others.size());
    if (!others.stream().allMatch(SpectrumChoice::isIdentity)
        || op.groups() > 1
        || window.stride() > 1) {
      return Optional.empty();
    }
    double columns = ConvGrid.extent(window, node.operand(0).length());
    double direct = TERM * products(node) * node.operand(1).shape().size() * columns / LANES;
    return IntStream.of(SIZES)
        .mapToObj(size -> new Spectrum(size, window.kernel(), window.dilation()))
        .filter(spectrum -> spectrum.hop() > 0 && cycles(node, spectrum) < WORTH * direct)
        .min(Comparator.comparingDouble(spectrum -> cycles(node, spectrum)));
  }

  /** The cheapest spectrum for a {@link SeriesFilter}, if it gains. */
  static Optional<Spectrum> ofSeries(Window window, int samples) {
    int outputs = window.outputs(samples);
    double direct = 3 * SERIES_TERM * window.kernel() * outputs;
    return IntStream.of(SIZES)
        .filter(size -> size * LANES <= LARGEST_BLOCK)
        .mapToObj(size -> new Spectrum(size, window.kernel(), 1))
        .filter(spectrum -> spectrum.hop() > 0 && seriesCycles(spectrum, outputs) < direct)
        .min(Comparator.comparingDouble(spectrum -> seriesCycles(spectrum, outputs)));
  }

  /** A step has four transforms of each block, and three products of spectra. */
  private static double seriesCycles(Spectrum spectrum, int outputs) {
    return spectrum.blocks(outputs)
        * spectrum.size()
        * (4 * SERIES_PASS * spectrum.passes() + 3 * SERIES_PASS);
  }

  private static boolean isIdentity(Window window) {
    return window.kernel() == 1 && window.stride() == 1 && window.before() + window.after() == 0;
  }

  /** A step has a product for the output, the weights' gradient and perhaps the input's. */
  private static int products(Node node) {
    return node.operand(0).learns() ? 3 : 2;
  }

  private static double cycles(Node node, Spectrum spectrum) {
    int inputs = node.operand(0).channels();
    int inBundles = new BundleLayout(inputs).count();
    int outBundles = new BundleLayout(node.channels()).count();
    double transforms = (products(node) - 1) * inBundles + 2 * outBundles;
    double vectors = (double) products(node) * spectrum.planes() * inputs * outBundles;
    double block =
        transforms * spectrum.size() * (PASS * spectrum.passes() + COPIES) + TERM * vectors;
    double transposing = transforms * LANES * node.length();
    double weights = vectors * (TERM * spectrum.taps() + WEIGHT) / USUAL_BATCH;
    return spectrum.blocks(node.length()) * block + transposing + weights;
  }
}
