package org.eegsweep.simd;

import static org.eegsweep.simd.Species.FLOATS;
import static org.eegsweep.simd.Species.FLOAT_VECTOR;
import static org.eegsweep.simd.Species.LANES;

import jdk.incubator.vector.FloatVector;

/** Takes one coefficient of all lanes at a time. */
final class VectorGaussParts extends GaussParts {
  private VectorGaussParts() {
    super(LANES);
  }

  static GaussParts create() {
    return new VectorGaussParts();
  }

  @Override
  public void expand(int n, float sign, float[] x, float[] y, int yAt, int pitch) {
    FloatVector signs = FloatVector.broadcast(FLOATS, sign);
    int half = n * LANES;
    for (int i = 0, at = yAt; i < half; i += LANES, at += 3 * pitch) {
      FloatVector re = FloatVector.fromArray(FLOATS, x, i);
      FloatVector im = FloatVector.fromArray(FLOATS, x, half + i);
      FLOAT_VECTOR.cast(re).intoArray(y, at);
      FLOAT_VECTOR.cast(im).intoArray(y, at + pitch);
      FLOAT_VECTOR.cast(im.fma(signs, re)).intoArray(y, at + 2 * pitch);
    }
  }

  @Override
  public void contract(int n, float sign, float[] x, int xAt, int pitch, float[] y) {
    FloatVector signs = FloatVector.broadcast(FLOATS, sign);
    int half = n * LANES;
    for (int i = 0, at = xAt; i < half; i += LANES, at += 3 * pitch) {
      FloatVector re = FloatVector.fromArray(FLOATS, x, at);
      FloatVector im = FloatVector.fromArray(FLOATS, x, at + pitch);
      FloatVector both = FloatVector.fromArray(FLOATS, x, at + 2 * pitch);
      FLOAT_VECTOR.cast(re.add(both)).intoArray(y, i);
      FLOAT_VECTOR.cast(both.fma(signs, im)).intoArray(y, half + i);
    }
  }
}
