package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;
import static org.eegsweep.bigdl.kernels.SimdRoutines.SERIES;

import java.util.Arrays;
import org.eegsweep.simd.BundleFilters;
import org.eegsweep.simd.Prefetch;
import org.eegsweep.zoo.graph.Window;

/** Filters tap by tap, and keeps its input. */
final class DirectSeriesFilter implements SeriesFilter {
  /** The taps' gradient is faster for a block of so many lags than for fewer, one by one. */
  private static final int LEAST_LAGS = 8;

  private final int period;
  private final int samples;
  private final int outputs;
  private final int before;
  private final int k;

  /** The kernel length k, rounded up to a multiple of {@link BundleFilters#TAPS} with zero taps. */
  private final int padded;

  private final int line;
  private final float[] taps;
  private final float[] reversed;
  private final float[] toTaps;
  private final float[] part;
  private final Lines toOutput;
  private final Lines toInput;

  /** A line for each bundle of the batch, with zeros for the padding. */
  private float[] inputs = new float[0];

  DirectSeriesFilter(Window window, int samples, int period) {
    this.period = period;
    this.samples = samples;
    this.outputs = window.outputs(samples);
    this.before = window.before();
    this.k = window.kernel();
    this.padded = inWholeTaps(k);
    this.line = (inWholeTaps(outputs) + Math.max(padded, LEAST_LAGS)) * LANES;
    this.taps = new float[period * padded * LANES];
    this.reversed = new float[taps.length];
    this.toTaps = new float[period * k * LANES];
    this.part = new float[(k + LEAST_LAGS) * LANES];
    this.toOutput = new Lines(new float[(outputs + k + padded) * LANES], k * LANES, 0);
    int apart = (samples + BundleFilters.TAPS) * LANES;
    this.toInput = new Lines(new float[2 * apart], 0, apart);
  }

  @Override
  public void begin(float[] values, int bundles) {
    for (int b = 0; b < period; b++) {
      System.arraycopy(values, b * k * LANES, taps, b * padded * LANES, k * LANES);
      for (int p = 0; p < k; p++) {
        System.arraycopy(
            values, (b * k + p) * LANES, reversed, (b * padded + k - 1 - p) * LANES, LANES);
      }
    }
    Arrays.fill(toTaps, 0);
    if (inputs.length < (long) bundles * line) {
      inputs = new float[Math.multiplyExact(bundles, line)];
    }
  }

  @Override
  public Lines input(int bundle) {
    return new Lines(inputs, bundle * line + before * LANES, line);
  }

  @Override
  public void forward(int bundle, float[] y, int yAt) {
    SERIES.filter(
        outputs, padded, taps, bundle % period * padded * LANES, inputs, bundle * line, y, yAt);
  }

  @Override
  public Lines outputGradient() {
    return toOutput;
  }

  @Override
  public void backward(int bundle, int to) {
    int b = bundle % period;
    float[] g = toOutput.values();
    // The correlation has too few loads in flight to fetch its line from memory itself.
    Prefetch.range(line, inputs, bundle * line);
    SERIES.correlate(
        Math.max(k, LEAST_LAGS),
        inWholeTaps(outputs),
        g,
        toOutput.at(),
        inputs,
        bundle * line,
        part,
        0);
    MAPS.plus(k * LANES, toTaps, b * k * LANES, part, 0, toTaps, b * k * LANES);
    SERIES.filter(
        samples,
        padded,
        reversed,
        b * padded * LANES,
        g,
        toOutput.at() + (before - k + 1) * LANES,
        toInput.values(),
        to * toInput.apart());
  }

  @Override
  public Lines inputGradient() {
    return toInput;
  }

  @Override
  public float[] tapGradient() {
    return toTaps;
  }

  private static int inWholeTaps(int steps) {
    return (steps + BundleFilters.TAPS - 1) / BundleFilters.TAPS * BundleFilters.TAPS;
  }
}
