package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;

import java.util.Arrays;
import org.eegsweep.simd.Reductions;
import org.eegsweep.simd.Simd;

/**
 * The batch norm passes for short rows, where calls and scalar loop tails would cost more than the
 * arithmetic. The constants are broadcast to the shape of an example, so a piece of many rows is
 * one run of whole vectors, and sums are kept per position until the end.
 */
final class ShortRowPasses implements NormPasses {
  private final Reductions sums = Simd.sums();
  private final ActivationCurve curve;
  private final int length;
  private final int n;
  private final float[] centre;
  private final float[] scale;
  private final float[] shift;
  private final float[] tilt;
  private final float[] offset;
  private final float[] first;
  private final float[] second;
  private final float[] z;

  ShortRowPasses(ActivationCurve curve, int channels, int length, int rowsInPiece) {
    this.curve = curve;
    this.length = length;
    this.n = rowsInPiece * length;
    this.centre = new float[channels * length];
    this.scale = new float[centre.length];
    this.shift = new float[centre.length];
    this.tilt = new float[centre.length];
    this.offset = new float[centre.length];
    this.first = new float[centre.length];
    this.second = new float[centre.length];
    this.z = new float[n];
  }

  @Override
  public void load(NormState state, KernelCall call) {
    for (int c = 0, at = 0; at < centre.length; c++, at += length) {
      Arrays.fill(centre, at, at + length, state.centre(c));
      Arrays.fill(scale, at, at + length, state.scale(call, c));
      Arrays.fill(shift, at, at + length, state.shift(call, c));
      Arrays.fill(tilt, at, at + length, state.tilt(call, c));
      Arrays.fill(offset, at, at + length, state.offset(call, c));
    }
  }

  @Override
  public void measure(NormState state, int channel, float[] x, int xAt) {
    MAPS.minus(n, x, xAt, centre, channel * length, z, 0);
    add(channel * length, z, 0);
  }

  @Override
  public void activate(int channel, float[] x, int xAt, float[] y, int yAt) {
    MAPS.fma(n, x, xAt, scale, channel * length, shift, channel * length, z, 0);
    curve.apply(n, 1, 0, z, 0, y, yAt);
  }

  @Override
  public void differentiate(
      NormState state, int channel, float[] x, int xAt, float[] g, int gAt, float[] y, int yAt) {
    int at = channel * length;
    MAPS.fma(n, x, xAt, scale, at, shift, at, z, 0);
    curve.slope(n, 1, 0, z, 0, g, gAt, y, yAt);
    MAPS.minus(n, x, xAt, centre, at, z, 0);
    add(at, y, yAt);
  }

  /** Adds y to the first sums, and y·z to the second. */
  private void add(int at, float[] y, int yAt) {
    MAPS.plus(n, first, at, y, yAt, first, at);
    MAPS.fma(n, y, yAt, z, 0, second, at, second, at);
  }

  @Override
  public void flush(NormState state) {
    for (int c = 0, at = 0; at < first.length; c++, at += length) {
      state.add(c, sums.sum(length, first, at), sums.sum(length, second, at));
    }
    Arrays.fill(first, 0);
    Arrays.fill(second, 0);
  }

  @Override
  public void correct(int channel, float[] x, int xAt, float[] y, int yAt) {
    int at = channel * length;
    MAPS.fma(n, x, xAt, tilt, at, offset, at, z, 0);
    MAPS.fma(n, y, yAt, scale, at, z, 0, y, yAt);
  }
}
