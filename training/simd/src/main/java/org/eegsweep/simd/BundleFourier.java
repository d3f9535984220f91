package org.eegsweep.simd;

import java.util.ArrayList;
import java.util.List;

/**
 * The fast Fourier transform of a block of a real bundle (see {@link BundleFilters}), each lane by
 * itself. An instance serves one thread.
 *
 * <p>The frequencies are shifted by half a bin, so a block of n steps has n/2 coefficients, and all
 * of them are complex. A spectrum is again n steps: the real parts, and then the imaginary parts.
 * The product of two spectra is the spectrum of the blocks' convolution, in which what wraps around
 * the end changes its sign.
 *
 * <p>The block is a polynomial modulo xⁿ + 1. With its second half as imaginary parts, it is one
 * modulo x^(n/2) − i, and each pass splits every modulus into two or four factors.
 */
public final class BundleFourier {
  /** For each butterfly, the cosine and sine of each of its twiddle factors. */
  private record Pass(int radix, float[] twiddles) {}

  private final Butterflies butterflies;
  private final int points;
  private final List<Pass> passes = new ArrayList<>();

  /** The angle θ of each modulus x^m − exp(iθ) that the passes leave. */
  private double[] angles = {Math.PI / 2};

  /** Two blocks, between which the passes alternate. */
  private final float[] scratch;

  private final float[] zeros;

  BundleFourier(Butterflies butterflies, int size) {
    if (size < 16 || Integer.bitCount(size) != 1) {
      throw new IllegalArgumentException("Cannot transform blocks of " + size + " steps");
    }
    this.butterflies = butterflies;
    this.points = size / 2;
    this.scratch = new float[2 * size * butterflies.lanes()];
    this.zeros = new float[size * butterflies.lanes()];
    while (angles.length < points) {
      addPass(butterflies.radix(points / angles.length));
    }
  }

  /** The ω of a coefficient, which is {@code Σt x[t] · exp(iωt)}. */
  public double frequency(int coefficient) {
    return angles[coefficient];
  }

  /** Writes the spectrum of the block x to y, which may be the same place. */
  public void forward(float[] x, int xAt, float[] y, int yAt) {
    for (int i = 0, last = passes.size() - 1; i <= last; i++) {
      Pass pass = passes.get(i);
      butterflies.split(
          pass.radix(),
          points,
          pass.twiddles(),
          i == 0 ? x : scratch,
          i == 0 ? xAt : after(i - 1),
          i == last ? y : scratch,
          i == last ? yAt : after(i));
    }
  }

  /** The transpose of {@link #forward}, which is n/2 times its inverse. */
  public void backward(float[] x, int xAt, float[] y, int yAt) {
    for (int last = passes.size() - 1, i = last; i >= 0; i--) {
      Pass pass = passes.get(i);
      butterflies.merge(
          pass.radix(),
          points,
          pass.twiddles(),
          i == last ? x : scratch,
          i == last ? xAt : after(i),
          i == 0 ? y : scratch,
          i == 0 ? yAt : after(i - 1));
    }
  }

  /** Writes the spectrum of two blocks' convolution, given theirs. y may be a or b. */
  public void convolve(float[] a, int aAt, float[] b, float[] y) {
    butterflies.multiply(points, a, aAt, b, 1, zeros, y);
  }

  /** As {@link #convolve}, for the correlation {@code Σp a[t + p] · b[p]}. */
  public void correlate(float[] a, int aAt, float[] b, float[] y) {
    butterflies.multiply(points, a, aAt, b, -1, zeros, y);
  }

  /** As {@link #correlate}, but adds to y. */
  public void addCorrelation(float[] a, int aAt, float[] b, float[] y) {
    butterflies.multiply(points, a, aAt, b, -1, y, y);
  }

  /** Where the points lie in the scratch space after a pass. */
  private int after(int pass) {
    return pass % 2 * (scratch.length / 2);
  }

  private void addPass(int radix) {
    int pitch = butterflies.twiddlePitch();
    float[] twiddles = new float[points / radix * pitch];
    for (int p = 0; p < points / radix; p++) {
      for (int j = 1; j < radix; j++) {
        double angle = j * angles[p % angles.length] / radix;
        twiddles[p * pitch + 2 * j - 2] = (float) StrictMath.cos(angle);
        twiddles[p * pitch + 2 * j - 1] = (float) StrictMath.sin(angle);
      }
    }
    passes.add(new Pass(radix, twiddles));
    double[] factors = new double[angles.length * radix];
    for (int i = 0; i < factors.length; i++) {
      factors[i] = (angles[i / radix] + 2 * Math.PI * (i % radix)) / radix;
    }
    angles = factors;
  }
}
