package org.eegsweep.torch;

import java.util.stream.IntStream;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.pytorch.Scalar;
import org.bytedeco.pytorch.ScalarTypeOptional;
import org.bytedeco.pytorch.Tensor;
import org.bytedeco.pytorch.global.torch;
import org.bytedeco.pytorch.global.torch.ScalarType;
import org.eegsweep.core.Draws;
import org.eegsweep.training.engine.Noise;
import org.eegsweep.zoo.graph.Op;

/**
 * Computes the default engine's dropout masks, a hash of each value's index. libtorch's own
 * generator is shared by all cells, and differs between devices.
 */
final class Dropouts {
  private static final int BITS = 24;
  private static final int[] SHIFTS = {17, 11, 15};
  private static final int[] FACTORS = {0xED5AD4BB, 0xAC4C1B51, 0x31848BAB};

  /** So many values of a mask stay in the L1 cache between the loops that make them. */
  private static final int CHUNK = 2048;

  private static final int[] INDICES = IntStream.range(0, CHUNK).toArray();

  private Dropouts() {}

  static Tensor apply(Tensor x, Op.Dropout dropout, Noise noise) {
    return noise
        .at(dropout.site())
        .map(draws -> x.mul(mask(x, dropout.rate(), (float) (1 / (1 - dropout.rate())), draws)))
        .orElse(x);
  }

  /** Dropout for fused attention, whose mask indexes the weights by key, and then by query. */
  static Tensor ofAttention(Tensor weights, Op.Dropout dropout, Noise noise) {
    return apply(weights.transpose(-2, -1), dropout, noise).transpose(-2, -1);
  }

  /** Floats in the shape of x: 0 at the given rate, and otherwise {@code kept}. */
  static Tensor mask(Tensor x, double rate, float kept, Draws draws) {
    int threshold = (int) Math.round(rate * (1 << BITS));
    return x.is_cpu()
        ? hostMask(x, threshold, kept, draws.bits())
        : deviceMask(x, threshold, kept, draws.bits());
  }

  /** Floats in the shape of x, uniform between 0 and 1, which are both left out. */
  static Tensor uniform(Tensor x, Draws draws) {
    return hashes(x, draws.bits())
        .bitwise_or_(new Scalar(1))
        .to(ScalarType.Float)
        .mul_(new Scalar(1.0 / (1 << BITS)));
  }

  static Tensor deviceMask(Tensor x, int threshold, float kept, long key) {
    return hashes(x, key).ge(new Scalar(threshold)).to(ScalarType.Float).mul_(new Scalar(kept));
  }

  /**
   * The same mask from a loop that the JIT vectorises. On a CPU, the dozen passes of {@link
   * #hashes} cost more than most layers.
   */
  static Tensor hostMask(Tensor x, int threshold, float kept, long key) {
    Tensor mask = torch.empty(x.shape());
    IntPointer memory = new IntPointer(mask.data_ptr());
    int[] chunk = new int[CHUNK];
    for (long from = 0, count = mask.numel(); from < count; from += CHUNK) {
      fill(
          chunk,
          (int) key + (int) from,
          (int) (key >>> 32),
          threshold,
          Float.floatToRawIntBits(kept));
      memory.position(from).put(chunk, 0, (int) Math.min(CHUNK, count - from));
    }
    return mask;
  }

  private static void fill(int[] chunk, int first, int second, int threshold, int keptBits) {
    for (int i = 0; i < CHUNK; i++) {
      chunk[i] = INDICES[i] + first;
    }
    for (int round = 0; round < SHIFTS.length; round++) {
      mix(chunk, SHIFTS[round], FACTORS[round], round == 0 ? second : 0);
    }
    for (int i = 0; i < CHUNK; i++) {
      chunk[i] = ((threshold - 1 - (chunk[i] >>> (32 - BITS))) >> 31) & keptBits;
    }
  }

  private static void mix(int[] chunk, int shift, int factor, int addend) {
    for (int i = 0; i < CHUNK; i++) {
      chunk[i] = (chunk[i] ^ (chunk[i] >>> shift)) * factor + addend;
    }
  }

  /** A hash of {@link #BITS} bits for each value of x. */
  private static Tensor hashes(Tensor x, long key) {
    Tensor hash =
        torch.arange(
            new Scalar(x.numel()), x.options().dtype(new ScalarTypeOptional(ScalarType.Int)));
    hash.add_(new Scalar((int) key));
    for (int round = 0; round < SHIFTS.length; round++) {
      hash.bitwise_xor_(shifted(hash, SHIFTS[round])).mul_(new Scalar(FACTORS[round]));
      if (round == 0) {
        hash.add_(new Scalar((int) (key >>> 32)));
      }
    }
    return shifted(hash, 32 - BITS).view_as(x);
  }

  /** Java's {@code >>>}: libtorch's shift keeps the sign. */
  private static Tensor shifted(Tensor hash, int bits) {
    return hash.bitwise_right_shift(new Scalar(bits)).bitwise_and_(new Scalar(-1 >>> bits));
  }
}
