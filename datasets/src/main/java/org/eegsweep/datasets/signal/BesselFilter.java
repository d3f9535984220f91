package org.eegsweep.datasets.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.LaguerreSolver;
import org.apache.commons.math3.complex.Complex;

/**
 * A fifth-order Bessel band-pass that runs forward and backward, as SciPy's {@code filtfilt} runs
 * {@code bessel(5, [low, high], "bandpass")}. It is computed in second-order sections, which stay
 * accurate at a low edge.
 */
public final class BesselFilter {
  /** The coefficients of the reverse Bessel polynomial of order 5, from the constant term up. */
  private static final double[] POLYNOMIAL = {945, 945, 420, 105, 15, 1};

  /** SciPy extends each end by three times the filter's eleven coefficients. */
  private static final int PADDING = 33;

  /** gain·(1 − z⁻²) / (1 + a1·z⁻¹ + a2·z⁻²). */
  private record Section(double gain, double a1, double a2) {
    /**
     * The bilinear transform of width·s / ((s − p)(s − q)), for poles that are real or conjugate.
     */
    static Section of(double width, Complex p, Complex q) {
      double sum = p.add(q).getReal();
      double product = p.multiply(q).getReal();
      double a0 = 1 - sum + product;
      return new Section(width / a0, 2 * (product - 1) / a0, (1 + sum + product) / a0);
    }

    void apply(double[] x) {
      double first = 0;
      double second = 0;
      for (int i = 0; i < x.length; i++) {
        double in = gain * x[i];
        x[i] = in + first;
        first = second - a1 * x[i];
        second = -in - a2 * x[i];
      }
    }
  }

  private final List<Section> sections = new ArrayList<>();

  /** The edges are in Hz, above 0 and below half the rate. */
  public BesselFilter(double low, double high, double rate) {
    double lower = Math.tan(Math.PI * low / rate);
    double upper = Math.tan(Math.PI * high / rate);
    double width = upper - lower;
    // SciPy's default normalisation gives the prototype the asymptotes of a Butterworth filter.
    double scale = Math.pow(POLYNOMIAL[0], -1.0 / (POLYNOMIAL.length - 1));
    for (Complex root : new LaguerreSolver(1e-14, 1e-14).solveAllComplex(POLYNOMIAL, 0)) {
      // Each pole of the low-pass prototype becomes two of the band-pass.
      Complex middle = root.multiply(scale * width / 2);
      Complex spread = middle.multiply(middle).subtract(lower * upper).sqrt();
      List<Complex> poles = List.of(middle.add(spread), middle.subtract(spread));
      if (Math.abs(root.getImaginary()) < 1e-6) {
        sections.add(Section.of(width, poles.get(0), poles.get(1)));
      } else if (root.getImaginary() > 0) {
        poles.forEach(pole -> sections.add(Section.of(width, pole, pole.conjugate())));
      }
    }
  }

  /** Filters {@code x[from, to)} in place. Each end is extended by its point reflection. */
  public void apply(float[] x, int from, int to) {
    int length = to - from;
    int padding = Math.min(PADDING, length - 1);
    double[] extended = new double[length + 2 * padding];
    Arrays.setAll(
        extended,
        i -> {
          int at = from + i - padding;
          int edge = Math.max(from, Math.min(to - 1, at));
          return 2.0 * x[edge] - x[2 * edge - at];
        });
    double[] both = passAndReverse(passAndReverse(extended));
    for (int i = 0; i < length; i++) {
      x[from + i] = (float) both[padding + i];
    }
  }

  private double[] passAndReverse(double[] x) {
    // A band-pass blocks a constant, so removing the first value starts it in its steady state.
    double[] y = DoubleStream.of(x).map(value -> value - x[0]).toArray();
    sections.forEach(section -> section.apply(y));
    return IntStream.range(0, y.length).mapToDouble(i -> y[y.length - 1 - i]).toArray();
  }
}
