package org.eegsweep.torch;

import org.bytedeco.pytorch.LongOptional;
import org.bytedeco.pytorch.Scalar;
import org.bytedeco.pytorch.Tensor;
import org.bytedeco.pytorch.global.torch;
import org.eegsweep.zoo.graph.Op;

/**
 * Pooling along any axis, implemented as 2D pooling, since 3D pooling has no deterministic gradient
 * on CUDA.
 */
final class Pools {
  private Pools() {}

  static Tensor apply(Tensor x, Op.Pool pool) {
    long axis = pool.axis() + 1L;
    if (pool.size() == x.size(axis)) {
      return switch (pool.reduction()) {
        case SUM -> x.sum(axis);
        case MEAN -> x.mean(axis);
        case MAX -> x.max(axis).get0();
      };
    }
    // [examples, before, steps, after]
    Tensor planes = x.unsqueeze(1).flatten(1, axis).unsqueeze(-1).flatten(3, -1);
    long[] size = {pool.size(), 1};
    long[] stride = {pool.stride(), 1};
    long[] none = {0, 0};
    if (pool.reduction() == Op.Reduction.MAX) {
      return torch.max_pool2d(planes, size, stride, none, new long[] {1, 1}, false);
    }
    Tensor means = torch.avg_pool2d(planes, size, stride, none, false, true, new LongOptional());
    return pool.reduction() == Op.Reduction.SUM ? means.mul(new Scalar(pool.size())) : means;
  }
}
