package org.eegsweep.torch;

import org.bytedeco.pytorch.Scalar;
import org.bytedeco.pytorch.Tensor;
import org.bytedeco.pytorch.global.torch;
import org.eegsweep.zoo.graph.Activation;
import org.eegsweep.zoo.graph.Op;

/** Elementwise operations. */
final class Pointwise {
  private Pointwise() {}

  static Tensor activate(Tensor x, Activation activation) {
    return switch (activation) {
      case IDENTITY -> x;
      case RELU -> x.relu();
      case ELU -> torch.elu(x);
      case GELU -> torch.gelu(x);
      case SIGMOID -> x.sigmoid();
      case TANH -> x.tanh();
      case EXP -> x.exp();
      case LOG -> x.log();
      case SQRT -> {
        Tensor zero = x.eq(new Scalar(0));
        yield x.masked_fill(zero, new Scalar(1)).sqrt().masked_fill(zero, new Scalar(0));
      }
      case SQUARE -> x.square();
      case ABS -> x.abs();
      case SIN -> x.sin();
      case COS -> x.cos();
    };
  }

  static Tensor combine(Tensor left, Op.Arithmetic arithmetic, Tensor right) {
    Tensor a = aligned(left, right);
    Tensor b = aligned(right, left);
    return switch (arithmetic) {
      case PLUS -> a.add(b);
      case MINUS -> a.sub(b);
      case TIMES -> a.mul(b);
      case OVER -> a.div(b);
    };
  }

  /**
   * Appends axes of length 1 for broadcasting: graphs align shapes at their first axes, and
   * libtorch at their last.
   */
  private static Tensor aligned(Tensor x, Tensor other) {
    return x.dim() < other.dim() ? aligned(x.unsqueeze(-1), other) : x;
  }
}
