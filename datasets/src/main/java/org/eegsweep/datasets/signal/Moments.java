package org.eegsweep.datasets.signal;

/** The running mean and population variance (divisor n) of the values added so far. */
public final class Moments {
  // Sums are relative to the first value, so that a large offset causes no loss of precision.
  private double origin;
  private double sum;
  private double squares;
  private long count;

  public Moments add(float[] x, int from, int to) {
    if (count == 0) {
      origin = x[from];
    }
    for (int i = from; i < to; i++) {
      double d = x[i] - origin;
      sum += d;
      squares += d * d;
    }
    count += to - from;
    return this;
  }

  public double mean() {
    return origin + sum / count;
  }

  public double variance() {
    double shift = sum / count;
    return Math.max(0, squares / count - shift * shift);
  }
}
