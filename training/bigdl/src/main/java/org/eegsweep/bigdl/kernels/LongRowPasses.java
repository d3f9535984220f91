package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;

import org.eegsweep.simd.Reductions;
import org.eegsweep.simd.Simd;

/**
 * The batch norm passes for long rows: a piece is one row, and its channel's constants are scalars.
 */
final class LongRowPasses implements NormPasses {
  private final Reductions sums = Simd.sums();
  private final ActivationCurve curve;
  private final int n;
  private final float[] centre;
  private final float[] scale;
  private final float[] shift;
  private final float[] tilt;
  private final float[] offset;

  LongRowPasses(ActivationCurve curve, int channels, int length) {
    this.curve = curve;
    this.n = length;
    this.centre = new float[channels];
    this.scale = new float[channels];
    this.shift = new float[channels];
    this.tilt = new float[channels];
    this.offset = new float[channels];
  }

  @Override
  public void load(NormState state, KernelCall call) {
    for (int c = 0; c < centre.length; c++) {
      centre[c] = state.centre(c);
      scale[c] = state.scale(call, c);
      shift[c] = state.shift(call, c);
      tilt[c] = state.tilt(call, c);
      offset[c] = state.offset(call, c);
    }
  }

  @Override
  public void measure(NormState state, int c, float[] x, int xAt) {
    state.add(
        c,
        sums.sum(n, x, xAt) - (double) n * centre[c],
        sums.dot(n, centre[c], centre[c], x, xAt, x, xAt));
  }

  @Override
  public void activate(int c, float[] x, int xAt, float[] y, int yAt) {
    curve.apply(n, scale[c], shift[c], x, xAt, y, yAt);
  }

  @Override
  public void differentiate(
      NormState state, int c, float[] x, int xAt, float[] g, int gAt, float[] y, int yAt) {
    curve.slope(n, scale[c], shift[c], x, xAt, g, gAt, y, yAt);
    state.add(c, sums.sum(n, y, yAt), sums.dot(n, centre[c], 0, x, xAt, y, yAt));
  }

  @Override
  public void flush(NormState state) {}

  @Override
  public void correct(int c, float[] x, int xAt, float[] y, int yAt) {
    MAPS.blend(n, scale[c], tilt[c], offset[c], y, yAt, x, xAt, y, yAt);
  }
}
