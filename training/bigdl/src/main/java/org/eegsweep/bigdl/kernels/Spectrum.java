package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Op;
import org.eegsweep.zoo.graph.Window;

/**
 * The DFT matrices that turn a long convolution into short products of spectra. A block of {@code
 * size} samples yields {@code hop} outputs. Its size/2 frequencies are shifted by half a bin, so
 * all coefficients are complex, and none needs a special case. Every transform is a matrix product,
 * which at these sizes is faster than an FFT.
 */
record Spectrum(int size, int taps) {
  private static final int[] SIZES = {16, 24, 32, 40, 48, 56, 64, 80, 96, 128};

  /**
   * The spectral method uses the core less efficiently, so it must need less than this fraction of
   * the direct method's work.
   */
  private static final double WORTH = 0.6;

  /**
   * The spectrum with the cheapest block size, if the conv is ungrouped, runs along its last axis
   * alone and gains from the spectral method.
   */
  static Optional<Spectrum> of(Node node, Op.Convolve op) {
    Window window = op.windows().get(op.windows().size() - 1);
    int inputs = node.operand(0).channels();
    if (!op.windows().subList(0, op.windows().size() - 1).stream().allMatch(Spectrum::isIdentity)
        || op.groups() > 1
        || window.stride() > 1
        || window.dilation() > 1
        || Math.min(2 * inputs, node.channels()) < LANES) {
      return Optional.empty();
    }
    double direct = (double) node.channels() * node.length() * inputs * window.kernel();
    return IntStream.of(SIZES)
        .mapToObj(size -> new Spectrum(size, window.kernel()))
        .filter(spectrum -> spectrum.hop() >= LANES && spectrum.work(node) < WORTH * direct)
        .min(Comparator.comparingDouble(spectrum -> spectrum.time(node)));
  }

  private static boolean isIdentity(Window window) {
    return window.kernel() == 1 && window.stride() == 1 && window.before() + window.after() == 0;
  }

  int hop() {
    return size - taps + 1;
  }

  int frequencies() {
    return size / 2;
  }

  int blocks(int outputs) {
    return (outputs + hop() - 1) / hop();
  }

  /**
   * The forward transform, {@code [samples, (part, frequency)]}, the parts being real and
   * imaginary.
   */
  float[] analysis() {
    return table(size, size, (n, j) -> wave(j % frequencies(), j / frequencies(), n));
  }

  /**
   * {@code [(frequency, part), samples]}: the transpose of {@link #analysis}, with its rows in
   * another order.
   */
  float[] analysisTransposed() {
    return table(size, size, (j, n) -> wave(j / 2, j % 2, n));
  }

  /** The inverse transform, {@code [(frequency, part), hop]}. */
  float[] synthesis() {
    return table(size, hop(), (j, t) -> wave(j / 2, j % 2, t) / frequencies());
  }

  /**
   * {@code [(frequency, the input's part, the output's part), taps]}: maps a filter's taps to its
   * complex frequency response, as a real 2×2 matrix.
   */
  float[] response() {
    return table(
        2 * size,
        taps,
        (row, k) -> {
          int in = row / 2 % 2;
          int out = row % 2;
          return in == out ? wave(row / 4, 0, k) : (in - out) * wave(row / 4, 1, k);
        });
  }

  private double work(Node node) {
    double inputs = node.operand(0).channels();
    double outputs = node.channels();
    return blocks(node.length())
        * (double) size
        * (inputs * size + 2 * inputs * outputs + outputs * SimdRoutines.wholeVectors(hop()));
  }

  /** Proportional to a training step's time: the products of both passes, with their idle lanes. */
  private double time(Node node) {
    int inputs = node.operand(0).channels();
    int outputs = node.channels();
    double analysis = inputs * columns(size) + 2 * inputs * columns(2 * outputs);
    double synthesis = outputs * columns(hop()) + hop() * columns(outputs);
    double back =
        node.operand(0).learns() ? inputs * columns(size) + outputs * columns(2 * inputs) : 0;
    return blocks(node.length()) * (double) size * (analysis + synthesis + back);
  }

  /** The cost of a product's row of n columns. One or two vectors do not keep the core busy. */
  private static double columns(int n) {
    return Math.max(
        SimdRoutines.wholeVectors(n),
        Math.min(3 * LANES, SimdRoutines.wholeVectors(n) + 0.75 * LANES));
  }

  /** The real (part 0) or imaginary (part 1) part of exp(−iωn). */
  private double wave(int frequency, int part, int n) {
    double angle = Math.PI * (2 * frequency + 1) * n / size;
    return part == 0 ? StrictMath.cos(angle) : -StrictMath.sin(angle);
  }

  private interface Entry {
    double at(int row, int column);
  }

  private static float[] table(int rows, int columns, Entry entry) {
    float[] table = new float[rows * columns];
    for (int i = 0; i < table.length; i++) {
      table[i] = (float) entry.at(i / columns, i % columns);
    }
    return table;
  }
}
