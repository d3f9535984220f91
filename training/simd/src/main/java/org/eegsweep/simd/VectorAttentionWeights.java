package org.eegsweep.simd;

import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.eegsweep.simd.Exponentials.DEEPEST_BITS;
import static org.eegsweep.simd.Exponentials.H1;
import static org.eegsweep.simd.Exponentials.H2;
import static org.eegsweep.simd.Exponentials.H3;
import static org.eegsweep.simd.Exponentials.H4;
import static org.eegsweep.simd.Exponentials.H5;
import static org.eegsweep.simd.Exponentials.ROUNDER;
import static org.eegsweep.simd.Species.FLOATS;
import static org.eegsweep.simd.Species.FLOAT_VECTOR;
import static org.eegsweep.simd.Species.INTS;
import static org.eegsweep.simd.Species.INT_VECTOR;
import static org.eegsweep.simd.Species.LANES;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/**
 * Forward, each lane follows one query down the keys, with its maximum, sum and mask in registers.
 */
final class VectorAttentionWeights extends AttentionWeights {
  static AttentionWeights create() {
    return new VectorAttentionWeights();
  }

  @Override
  public void mask(
      int keys,
      int[] columns,
      int queries,
      double rate,
      long key,
      int first,
      int[] bits,
      int bitsAt) {
    int threshold = Elementwise.threshold(rate);
    for (int from = 0; from < keys; from += 32) {
      int start = (int) key + first + from * queries;
      for (int j = 0; j < columns.length; j += LANES) {
        int at = bitsAt + from / 32 * columns.length + j;
        maskColumns(
            Math.min(32, keys - from),
            columns,
            j,
            start,
            queries,
            (int) (key >>> 32),
            threshold,
            bits,
            at);
      }
    }
  }

  /** One word of the mask, for one vector of columns. */
  private static void maskColumns(
      int keys,
      int[] columns,
      int j,
      int start,
      int queries,
      int secondKey,
      int threshold,
      int[] bits,
      int at) {
    IntVector index = INT_VECTOR.cast(IntVector.fromArray(INTS, columns, j)).add(start);
    IntVector lastDropped = IntVector.broadcast(INTS, threshold - 1);
    IntVector mask = IntVector.zero(INTS);
    for (int row = 0; row != keys; row++) {
      IntVector hash =
          INT_VECTOR.cast(index).lanewise(LSHR, 17).lanewise(XOR, INT_VECTOR.cast(index));
      hash = INT_VECTOR.cast(hash).mul(Elementwise.FIRST);
      hash = INT_VECTOR.cast(hash).add(secondKey);
      hash = INT_VECTOR.cast(hash).lanewise(LSHR, 11).lanewise(XOR, hash);
      hash = INT_VECTOR.cast(hash).mul(Elementwise.SECOND);
      hash = INT_VECTOR.cast(hash).lanewise(LSHR, 15).lanewise(XOR, hash);
      hash = INT_VECTOR.cast(hash).mul(Elementwise.THIRD);
      IntVector margin = INT_VECTOR.cast(lastDropped).sub(INT_VECTOR.cast(hash).lanewise(LSHR, 8));
      IntVector kept = INT_VECTOR.cast(INT_VECTOR.cast(margin).lanewise(LSHR, 31));
      mask = kept.or(INT_VECTOR.cast(INT_VECTOR.cast(mask).add(INT_VECTOR.cast(mask))));
      index = INT_VECTOR.cast(index).add(queries);
    }
    INT_VECTOR
        .cast(INT_VECTOR.cast(mask).lanewise(VectorOperators.LSHL, 32 - keys))
        .intoArray(bits, at);
  }

  @Override
  public void maxima(int keys, int width, float[] scores, float[] y, int yAt) {
    for (int j = 0; j < width; j += LANES) {
      maximaOfColumns(keys, width, scores, j, y, yAt + j);
    }
  }

  /**
   * Compares the floats' bits as integers, which needs no masks. The largest bits are the maximum's
   * unless all floats are negative, and then the least are.
   */
  private static void maximaOfColumns(
      int keys, int width, float[] scores, int at, float[] y, int yAt) {
    IntVector most = IntVector.broadcast(INTS, Integer.MIN_VALUE);
    IntVector least = IntVector.broadcast(INTS, Integer.MAX_VALUE);
    for (int key = 0, i = at; key != keys; key++, i += width) {
      IntVector bits =
          INT_VECTOR.cast(
              FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, scores, i)).reinterpretAsInts());
      most = bits.max(INT_VECTOR.cast(most));
      least = bits.min(INT_VECTOR.cast(least));
    }
    IntVector negative = INT_VECTOR.cast(INT_VECTOR.cast(most).lanewise(VectorOperators.ASHR, 31));
    IntVector max =
        INT_VECTOR.cast(INT_VECTOR.cast(most).bitwiseBlend(INT_VECTOR.cast(least), negative));
    FLOAT_VECTOR.cast(max.reinterpretAsFloats()).intoArray(y, yAt);
  }

  @Override
  public void weigh(
      int keys, int width, float[] scores, float[] kept, int keptAt, int[] bits, int bitsAt) {
    Arrays.fill(kept, keptAt + width, keptAt + 2 * width, 0);
    for (int j = 0; j < width; j += LANES) {
      for (int from = 0; from < keys; from += 32) {
        weighColumns(
            Math.min(32, keys - from),
            width,
            scores,
            from * width + j,
            kept,
            keptAt + j,
            bits,
            bitsAt + from / 32 * width + j);
      }
    }
  }

  /** One vector of columns, for the keys of one word of the mask. */
  private static void weighColumns(
      int keys,
      int width,
      float[] scores,
      int at,
      float[] kept,
      int keptAt,
      int[] bits,
      int bitsAt) {
    FloatVector max = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, kept, keptAt));
    FloatVector sum = FloatVector.fromArray(FLOATS, kept, keptAt + width);
    IntVector mask = IntVector.fromArray(INTS, bits, bitsAt);
    for (int key = 0, i = at; key != keys; key++, i += width) {
      FloatVector score = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, scores, i));
      FloatVector depth =
          FLOAT_VECTOR.cast(
              max.sub(score).reinterpretAsInts().min(DEEPEST_BITS).reinterpretAsFloats());
      FloatVector rounded = FLOAT_VECTOR.cast(FloatVector.broadcast(FLOATS, ROUNDER).sub(depth));
      FloatVector r = FLOAT_VECTOR.cast(rounded.sub(ROUNDER).add(depth));
      FloatVector weight =
          r.fma(H5, H4)
              .fma(r, FloatVector.broadcast(FLOATS, H3))
              .fma(r, FloatVector.broadcast(FLOATS, H2))
              .fma(r, FloatVector.broadcast(FLOATS, H1))
              .fma(r, FloatVector.broadcast(FLOATS, 1f))
              .mul(
                  rounded
                      .reinterpretAsInts()
                      .lanewise(VectorOperators.LSHL, 23)
                      .reinterpretAsFloats());
      IntVector used = INT_VECTOR.cast(mask).lanewise(VectorOperators.ASHR, 31);
      FLOAT_VECTOR
          .cast(weight.reinterpretAsInts().and(used).reinterpretAsFloats())
          .intoArray(scores, i);
      mask = INT_VECTOR.cast(INT_VECTOR.cast(mask).add(INT_VECTOR.cast(mask)));
      // The limit on the depth would hide a score that is not finite.
      sum = score.fma(FloatVector.broadcast(FLOATS, 0f), weight).add(FLOAT_VECTOR.cast(sum));
    }
    FLOAT_VECTOR.cast(sum).intoArray(kept, keptAt + width);
  }

  @Override
  public void differentiate(
      int keys,
      int width,
      float[] scores,
      float[] kept,
      int keptAt,
      int[] bits,
      int bitsAt,
      float[] offsets,
      int offsetsAt,
      float[] g) {
    for (int j = 0; j < width; j += LANES) {
      for (int from = 0; from < keys; from += 32) {
        differentiateQueries(
            Math.min(32, keys - from),
            width,
            scores,
            from * width + j,
            kept,
            keptAt + j,
            bits,
            bitsAt + from / 32 * width + j,
            offsets,
            offsetsAt + j,
            g);
      }
    }
  }

  /** One vector of queries, for the keys of one word of the mask. */
  private static void differentiateQueries(
      int keys,
      int width,
      float[] scores,
      int at,
      float[] kept,
      int keptAt,
      int[] bits,
      int bitsAt,
      float[] offsets,
      int offsetsAt,
      float[] g) {
    FloatVector max = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, kept, keptAt));
    FloatVector offset = FloatVector.fromArray(FLOATS, offsets, offsetsAt);
    IntVector mask = IntVector.fromArray(INTS, bits, bitsAt);
    for (int key = 0, i = at; key != keys; key++, i += width) {
      FloatVector score = FLOAT_VECTOR.cast(FloatVector.fromArray(FLOATS, scores, i));
      FloatVector gradient = FloatVector.fromArray(FLOATS, g, i);
      FloatVector depth =
          FLOAT_VECTOR.cast(
              max.sub(score).reinterpretAsInts().min(DEEPEST_BITS).reinterpretAsFloats());
      FloatVector rounded = FLOAT_VECTOR.cast(FloatVector.broadcast(FLOATS, ROUNDER).sub(depth));
      FloatVector r = FLOAT_VECTOR.cast(rounded.sub(ROUNDER).add(depth));
      FloatVector weight =
          r.fma(H5, H4)
              .fma(r, FloatVector.broadcast(FLOATS, H3))
              .fma(r, FloatVector.broadcast(FLOATS, H2))
              .fma(r, FloatVector.broadcast(FLOATS, H1))
              .fma(r, FloatVector.broadcast(FLOATS, 1f))
              .mul(
                  rounded
                      .reinterpretAsInts()
                      .lanewise(VectorOperators.LSHL, 23)
                      .reinterpretAsFloats());
      IntVector ones = INT_VECTOR.cast(mask).lanewise(VectorOperators.ASHR, 31);
      FloatVector used =
          FLOAT_VECTOR.cast(weight.reinterpretAsInts().and(ones).reinterpretAsFloats());
      FLOAT_VECTOR.cast(used).intoArray(scores, i);
      FLOAT_VECTOR.cast(used.fma(gradient, weight.mul(offset))).intoArray(g, i);
      mask = INT_VECTOR.cast(INT_VECTOR.cast(mask).add(INT_VECTOR.cast(mask)));
    }
  }

  @Override
  public void differentiateTransposed(
      int queries,
      int width,
      int keyWidth,
      float[] scores,
      float[] kept,
      int keptAt,
      int[] bits,
      int bitsAt,
      float[] offsets,
      float[] g) {
    for (int key = 0; key < keyWidth; key += LANES) {
      int words = bitsAt + key / 32 * width;
      differentiateKeys(queries, keyWidth, key, scores, kept, keptAt, bits, words, offsets, g);
    }
  }

  private static void differentiateKeys(
      int queries,
      int keyWidth,
      int key,
      float[] scores,
      float[] kept,
      int keptAt,
      int[] bits,
      int bitsAt,
      float[] offsets,
      float[] g) {
    IntVector shifts = INT_VECTOR.cast(IntVector.fromArray(INTS, Species.INDICES, 0)).add(key % 32);
    for (int query = 0, i = key; query != queries; query++, i += keyWidth) {
      // The scores of the padding may exceed the maximum.
      FloatVector distance =
          FloatVector.fromArray(FLOATS, scores, i).sub(kept[keptAt + query]).abs();
      FloatVector depth =
          FLOAT_VECTOR.cast(distance.reinterpretAsInts().min(DEEPEST_BITS).reinterpretAsFloats());
      FloatVector rounded = FLOAT_VECTOR.cast(FloatVector.broadcast(FLOATS, ROUNDER).sub(depth));
      FloatVector r = FLOAT_VECTOR.cast(rounded.sub(ROUNDER).add(depth));
      FloatVector weight =
          r.fma(H5, H4)
              .fma(r, FloatVector.broadcast(FLOATS, H3))
              .fma(r, FloatVector.broadcast(FLOATS, H2))
              .fma(r, FloatVector.broadcast(FLOATS, H1))
              .fma(r, FloatVector.broadcast(FLOATS, 1f))
              .mul(
                  rounded
                      .reinterpretAsInts()
                      .lanewise(VectorOperators.LSHL, 23)
                      .reinterpretAsFloats());
      IntVector mask =
          IntVector.broadcast(INTS, bits[bitsAt + query])
              .lanewise(VectorOperators.LSHL, shifts)
              .lanewise(VectorOperators.ASHR, 31);
      FloatVector used = weight.reinterpretAsInts().and(mask).reinterpretAsFloats();
      FloatVector result =
          used.fma(FloatVector.fromArray(FLOATS, g, i), weight.mul(offsets[query]));
      FLOAT_VECTOR.cast(used).intoArray(scores, i);
      FLOAT_VECTOR.cast(result).intoArray(g, i);
    }
  }
}
