package org.eegsweep.torch;

import org.bytedeco.pytorch.Scalar;
import org.bytedeco.pytorch.ScalarTypeOptional;
import org.bytedeco.pytorch.Tensor;
import org.bytedeco.pytorch.global.torch;
import org.bytedeco.pytorch.global.torch.ScalarType;
import org.eegsweep.core.Draws;
import org.eegsweep.training.engine.Noise;
import org.eegsweep.zoo.graph.Op;

/**
 * Computes the default engine's dropout masks, a hash of each value's index, on the device.
 * libtorch's own generator is shared by all cells, and differs between devices.
 */
final class Dropouts {

  private Dropouts() {}

  static Tensor apply(Tensor x, Op.Dropout dropout, Noise noise) {
    return noise.at(dropout.site()).map(draws -> x.mul(mask(x, dropout.rate(), draws))).orElse(x);
  }

  /** Dropout for fused attention, whose mask indexes the weights by key, and then by query. */
  static Tensor ofAttention(Tensor weights, Op.Dropout dropout, Noise noise) {
    return apply(weights.transpose(-2, -1), dropout, noise).transpose(-2, -1);
  }

  private static Tensor mask(Tensor x, double rate, Draws draws) {
    long key = draws.bits();
    Tensor hash =
        torch.arange(
            new Scalar(x.numel()), x.options().dtype(new ScalarTypeOptional(ScalarType.Int)));
    hash.add_(new Scalar((int) key));
    mix(hash, 17, 0xED5AD4BB).add_(new Scalar((int) (key >>> 32)));
    mix(hash, 11, 0xAC4C1B51);
    mix(hash, 15, 0x31848BAB);
    Tensor kept = shifted(hash, 8).ge(new Scalar(Math.round(rate * (1 << 24))));
    return kept.to(ScalarType.Float).mul_(new Scalar((float) (1 / (1 - rate)))).view_as(x);
  }

  private static Tensor mix(Tensor hash, int shift, int factor) {
    return hash.bitwise_xor_(shifted(hash, shift)).mul_(new Scalar(factor));
  }

  /** Java's {@code >>>}: libtorch's shift keeps the sign. */
  private static Tensor shifted(Tensor hash, int bits) {
    return hash.bitwise_right_shift(new Scalar(bits)).bitwise_and_(new Scalar(-1 >>> bits));
  }
}
