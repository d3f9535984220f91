package org.eegsweep.simd;

import static org.eegsweep.simd.Species.FLOATS;
import static org.eegsweep.simd.Species.FLOAT_VECTOR;
import static org.eegsweep.simd.Species.LANES;

import jdk.incubator.vector.FloatVector;

/**
 * Takes one butterfly of all lanes at a time. A butterfly's points are a to d, which lie {@code
 * part} apart before a split. The arithmetic is written out for the reason in {@link
 * ProductBlocks}.
 */
final class VectorButterflies extends Butterflies {
  static Butterflies create() {
    return new VectorButterflies();
  }

  @Override
  int lanes() {
    return LANES;
  }

  @Override
  int radix(int degree) {
    return Integer.numberOfTrailingZeros(degree) % 2 == 0 ? 4 : 2;
  }

  @Override
  void split(int radix, int points, float[] twiddles, float[] x, int xAt, float[] y, int yAt) {
    if (radix == 4) {
      splitFour(points / 4, twiddles, x, xAt, y, yAt);
    } else {
      splitTwo(points / 2, twiddles, x, xAt, y, yAt);
    }
  }

  @Override
  void merge(int radix, int points, float[] twiddles, float[] x, int xAt, float[] y, int yAt) {
    if (radix == 4) {
      mergeFour(points / 4, twiddles, x, xAt, y, yAt);
    } else {
      mergeTwo(points / 2, twiddles, x, xAt, y, yAt);
    }
  }

  @Override
  void multiply(int points, float[] a, int aAt, float[] b, float sign, float[] sum, float[] y) {
    int part = points * LANES;
    int imAt = aAt + part;
    for (int i = 0; i < part; i += LANES) {
      FloatVector re = FloatVector.fromArray(FLOATS, a, aAt + i);
      FloatVector im = FloatVector.fromArray(FLOATS, a, imAt + i);
      FloatVector cos = FloatVector.fromArray(FLOATS, b, i);
      FloatVector sin = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, b, part + i)).mul(sign);
      FloatVector real = re.fma(cos, FloatVector.fromArray(FLOATS, sum, i)).sub(im.mul(sin));
      FloatVector imaginary =
          im.fma(cos, re.fma(sin, FloatVector.fromArray(FLOATS, sum, part + i)));
      FLOAT_VECTOR.cast(real).intoArray(y, i);
      FLOAT_VECTOR.cast(imaginary).intoArray(y, part + i);
    }
  }

  private static void splitTwo(int n, float[] twiddles, float[] x, int xAt, float[] y, int yAt) {
    int part = n * LANES;
    for (int i = 0; i < part; i += LANES) {
      int from = xAt + i;
      int to = yAt + 2 * i;
      FloatVector cos = FloatVector.broadcast(FLOATS, twiddles[2 * i]);
      FloatVector sin = FloatVector.broadcast(FLOATS, twiddles[2 * i + 1]);
      FloatVector re = FloatVector.fromArray(FLOATS, x, from + part);
      FloatVector im = FloatVector.fromArray(FLOATS, x, from + 3 * part);
      FloatVector bRe = re.mul(cos).sub(im.mul(sin));
      FloatVector bIm = re.fma(sin, im.mul(cos));
      re = FloatVector.fromArray(FLOATS, x, from);
      im = FloatVector.fromArray(FLOATS, x, from + 2 * part);
      FLOAT_VECTOR.cast(re.add(bRe)).intoArray(y, to);
      FLOAT_VECTOR.cast(re.sub(bRe)).intoArray(y, to + LANES);
      FLOAT_VECTOR.cast(im.add(bIm)).intoArray(y, to + 2 * part);
      FLOAT_VECTOR.cast(im.sub(bIm)).intoArray(y, to + 2 * part + LANES);
    }
  }

  private static void splitFour(int n, float[] twiddles, float[] x, int xAt, float[] y, int yAt) {
    int part = n * LANES;
    int imAt = yAt + 4 * part;
    for (int i = 0; i < part; i += LANES) {
      int from = xAt + i;
      int to = yAt + 4 * i;
      FloatVector cos = FloatVector.broadcast(FLOATS, twiddles[2 * i]);
      FloatVector sin = FloatVector.broadcast(FLOATS, twiddles[2 * i + 1]);
      FloatVector re = FloatVector.fromArray(FLOATS, x, from + part);
      FloatVector im = FloatVector.fromArray(FLOATS, x, from + 5 * part);
      FloatVector bRe = re.mul(cos).sub(im.mul(sin));
      FloatVector bIm = re.fma(sin, im.mul(cos));
      cos = FloatVector.broadcast(FLOATS, twiddles[2 * i + 4]);
      sin = FloatVector.broadcast(FLOATS, twiddles[2 * i + 5]);
      re = FloatVector.fromArray(FLOATS, x, from + 3 * part);
      im = FloatVector.fromArray(FLOATS, x, from + 7 * part);
      FloatVector dRe = re.mul(cos).sub(im.mul(sin));
      FloatVector dIm = re.fma(sin, im.mul(cos));
      FloatVector oddSumRe = bRe.add(dRe);
      FloatVector oddSumIm = bIm.add(dIm);
      FloatVector oddGapRe = bRe.sub(dRe);
      FloatVector oddGapIm = bIm.sub(dIm);
      cos = FloatVector.broadcast(FLOATS, twiddles[2 * i + 2]);
      sin = FloatVector.broadcast(FLOATS, twiddles[2 * i + 3]);
      re = FloatVector.fromArray(FLOATS, x, from + 2 * part);
      im = FloatVector.fromArray(FLOATS, x, from + 6 * part);
      FloatVector cRe = re.mul(cos).sub(im.mul(sin));
      FloatVector cIm = re.fma(sin, im.mul(cos));
      re = FloatVector.fromArray(FLOATS, x, from);
      im = FloatVector.fromArray(FLOATS, x, from + 4 * part);
      FloatVector sum = re.add(cRe);
      FloatVector gap = re.sub(cRe);
      FLOAT_VECTOR.cast(sum.add(oddSumRe)).intoArray(y, to);
      FLOAT_VECTOR.cast(gap.add(oddGapIm)).intoArray(y, to + 3 * LANES);
      FLOAT_VECTOR.cast(gap.sub(oddGapIm)).intoArray(y, to + LANES);
      FLOAT_VECTOR.cast(sum.sub(oddSumRe)).intoArray(y, to + 2 * LANES);
      sum = im.add(cIm);
      gap = im.sub(cIm);
      to = imAt + 4 * i;
      FLOAT_VECTOR.cast(sum.add(oddSumIm)).intoArray(y, to);
      FLOAT_VECTOR.cast(gap.sub(oddGapRe)).intoArray(y, to + 3 * LANES);
      FLOAT_VECTOR.cast(gap.add(oddGapRe)).intoArray(y, to + LANES);
      FLOAT_VECTOR.cast(sum.sub(oddSumIm)).intoArray(y, to + 2 * LANES);
    }
  }

  private static void mergeTwo(int n, float[] twiddles, float[] x, int xAt, float[] y, int yAt) {
    int part = n * LANES;
    for (int i = 0; i < part; i += LANES) {
      int from = xAt + 2 * i;
      int to = yAt + i;
      FloatVector aRe = FloatVector.fromArray(FLOATS, x, from);
      FloatVector bRe = FloatVector.fromArray(FLOATS, x, from + LANES);
      FloatVector aIm = FloatVector.fromArray(FLOATS, x, from + 2 * part);
      FloatVector bIm = FloatVector.fromArray(FLOATS, x, from + 2 * part + LANES);
      FLOAT_VECTOR.cast(aRe.add(bRe)).intoArray(y, to);
      FLOAT_VECTOR.cast(aIm.add(bIm)).intoArray(y, to + 2 * part);
      FloatVector re = aRe.sub(bRe);
      FloatVector im = aIm.sub(bIm);
      FloatVector cos = FloatVector.broadcast(FLOATS, twiddles[2 * i]);
      FloatVector sin = FloatVector.broadcast(FLOATS, twiddles[2 * i + 1]);
      FLOAT_VECTOR.cast(re.fma(cos, im.mul(sin))).intoArray(y, to + part);
      FLOAT_VECTOR.cast(im.mul(cos).sub(re.mul(sin))).intoArray(y, to + 3 * part);
    }
  }

  private static void mergeFour(int n, float[] twiddles, float[] x, int xAt, float[] y, int yAt) {
    int part = n * LANES;
    int imAt = xAt + 4 * part;
    for (int i = 0; i < part; i += LANES) {
      int from = xAt + 4 * i;
      int to = yAt + i;
      FloatVector a = FloatVector.fromArray(FLOATS, x, from);
      FloatVector d = FloatVector.fromArray(FLOATS, x, from + 3 * LANES);
      FloatVector b = FloatVector.fromArray(FLOATS, x, from + LANES);
      FloatVector c = FloatVector.fromArray(FLOATS, x, from + 2 * LANES);
      FloatVector sumRe = a.add(c);
      FloatVector gapRe = a.sub(c);
      FloatVector oddSumRe = b.add(d);
      FloatVector oddGapRe = b.sub(d);
      from = imAt + 4 * i;
      a = FloatVector.fromArray(FLOATS, x, from);
      d = FloatVector.fromArray(FLOATS, x, from + 3 * LANES);
      b = FloatVector.fromArray(FLOATS, x, from + LANES);
      c = FloatVector.fromArray(FLOATS, x, from + 2 * LANES);
      FloatVector sumIm = a.add(c);
      FloatVector gapIm = a.sub(c);
      FloatVector oddSumIm = b.add(d);
      FloatVector oddGapIm = b.sub(d);
      FLOAT_VECTOR.cast(sumRe.add(oddSumRe)).intoArray(y, to);
      FLOAT_VECTOR.cast(sumIm.add(oddSumIm)).intoArray(y, to + 4 * part);
      FloatVector re = gapRe.add(oddGapIm);
      FloatVector im = gapIm.sub(oddGapRe);
      FloatVector cos = FloatVector.broadcast(FLOATS, twiddles[2 * i]);
      FloatVector sin = FloatVector.broadcast(FLOATS, twiddles[2 * i + 1]);
      FLOAT_VECTOR.cast(re.fma(cos, im.mul(sin))).intoArray(y, to + part);
      FLOAT_VECTOR.cast(im.mul(cos).sub(re.mul(sin))).intoArray(y, to + 5 * part);
      re = gapRe.sub(oddGapIm);
      im = gapIm.add(oddGapRe);
      cos = FloatVector.broadcast(FLOATS, twiddles[2 * i + 4]);
      sin = FloatVector.broadcast(FLOATS, twiddles[2 * i + 5]);
      FLOAT_VECTOR.cast(re.fma(cos, im.mul(sin))).intoArray(y, to + 3 * part);
      FLOAT_VECTOR.cast(im.mul(cos).sub(re.mul(sin))).intoArray(y, to + 7 * part);
      re = sumRe.sub(oddSumRe);
      im = sumIm.sub(oddSumIm);
      cos = FloatVector.broadcast(FLOATS, twiddles[2 * i + 2]);
      sin = FloatVector.broadcast(FLOATS, twiddles[2 * i + 3]);
      FLOAT_VECTOR.cast(re.fma(cos, im.mul(sin))).intoArray(y, to + 2 * part);
      FLOAT_VECTOR.cast(im.mul(cos).sub(re.mul(sin))).intoArray(y, to + 6 * part);
    }
  }
}
