package org.eegsweep.torch;

import java.util.List;
import org.bytedeco.pytorch.Scalar;
import org.bytedeco.pytorch.Tensor;
import org.bytedeco.pytorch.TensorOptional;
import org.bytedeco.pytorch.TensorVector;
import org.bytedeco.pytorch.global.torch;
import org.bytedeco.pytorch.global.torch.ScalarType;
import org.eegsweep.zoo.graph.Norm;
import org.eegsweep.zoo.graph.Op;

/**
 * Layer norm and batch norm. Each method takes the operands that follow x, in the order that {@link
 * Op} documents.
 */
final class Norms {
  private Norms() {}

  static Tensor layer(Tensor x, Op.LayerNorm op, List<Tensor> operands) {
    return torch.layer_norm(
        x,
        new long[] {x.size(-1)},
        new TensorOptional(operands.get(0)),
        new TensorOptional(operands.get(1)),
        op.eps(),
        /* cuDNN */ true);
  }

  static Tensor batch(Tensor x, Op.BatchNorm op, List<Tensor> operands, PassMode mode) {
    // A single value has no unbiased variance, and so leaves the running variance unchanged.
    boolean several = x.numel() > x.size(1);
    Tensor normal =
        torch.batch_norm(
            x.reshape(x.size(0), x.size(1), -1),
            new TensorOptional(operands.get(0)),
            new TensorOptional(operands.get(1)),
            new TensorOptional(operands.get(2)),
            new TensorOptional(several ? operands.get(3) : operands.get(3).clone()),
            mode == PassMode.TRAINING,
            op.norm().momentum(),
            op.norm().eps(),
            /* cuDNN */ several);
    Tensor y = Pointwise.activate(normal, op.activation());
    return op.pool().map(pool -> Pools.apply(y, pool)).orElse(y);
  }

  /**
   * Folds a batch norm into the taps w and bias b before it. With the input's lagged mean m and
   * covariance S, a filter's output has mean w·m + b and variance wᵀSw.
   */
  static Tensor fold(Tensor x, Op.FoldNorm op, List<Tensor> operands, PassMode mode) {
    List<Tensor> wide = operands.stream().map(each -> each.to(ScalarType.Double)).toList();
    Tensor taps = wide.get(0);
    Tensor bias = wide.get(1);
    Tensor mean; // Without the bias.
    Tensor variance;
    if (mode == PassMode.TRAINING) {
      LaggedMoments lagged = LaggedMoments.of(x, op.window());
      mean = taps.mv(lagged.mean());
      variance = taps.mm(lagged.covariance()).mul(taps).sum(1).clamp_min(new Scalar(0));
      move(operands.get(4), mean.add(bias), op.norm());
      if (lagged.count() > 1) {
        Scalar unbiased = new Scalar(lagged.count() / (lagged.count() - 1));
        move(operands.get(5), variance.mul(unbiased), op.norm());
      }
    } else {
      mean = wide.get(4).sub(bias);
      variance = wide.get(5);
    }
    Tensor scale = wide.get(2).div(variance.add(new Scalar(op.norm().eps())).sqrt());
    Tensor shift = wide.get(3).sub(scale.mul(mean));
    TensorVector columns = new TensorVector(taps.mul(scale.unsqueeze(1)), shift.unsqueeze(1));
    return torch.cat(columns, 1).to(ScalarType.Float);
  }

  /** Updates a running statistic outside autograd, as libtorch's own batch norm does. */
  private static void move(Tensor running, Tensor towards, Norm norm) {
    Tensor moved =
        running.to(ScalarType.Double).lerp(towards.detach(), new Scalar(norm.momentum()));
    running.data().copy_(moved);
  }
}
