package org.eegsweep.torch;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.bytedeco.pytorch.Scalar;
import org.bytedeco.pytorch.Tensor;
import org.bytedeco.pytorch.global.torch;
import org.bytedeco.pytorch.global.torch.ScalarType;
import org.eegsweep.core.Draws;

/**
 * The operators of a program that are not libtorch's: draws, and Python's own on numbers and lists.
 */
final class PlainOperators {
  private PlainOperators() {}

  /** {@code draws} is empty while a program is checked, and each draw then gives its mean. */
  static Object call(String name, Object first, Object second, Supplier<Optional<Draws>> draws) {
    if (first instanceof Tensor x && second instanceof Tensor chances) {
      Tensor means = chances.detach().expand_as(x);
      return draws
          .get()
          .map(own -> Dropouts.uniform(x, own).lt(means))
          .orElseGet(means::clone)
          .to(ScalarType.Float);
    } else if (first instanceof Tensor x) {
      return draw(name, x, second instanceof Number rate ? rate.doubleValue() : 0.5, draws.get());
    } else if (first instanceof List<?> list) {
      return list.get(Math.floorMod((Long) second, list.size()));
    }
    Number b = second instanceof Number number ? number : 0L;
    return first instanceof Long a
            && b instanceof Long whole
            && !name.matches("truediv|sqrt|sym_float")
        ? (Object) whole(name, a, whole)
        : real(name, ((Number) first).doubleValue(), b.doubleValue());
  }

  /** {@code p} is a dropout's rate, or else the mean. */
  private static Tensor draw(String name, Tensor x, double p, Optional<Draws> draws) {
    if (name.equals("dropout")) {
      return draws
          .map(own -> x.mul(Dropouts.mask(x, p, (float) (1 / (1 - p)), own)))
          .orElseGet(x::clone);
    }
    return draws
        .map(
            own ->
                name.equals("uniform") ? Dropouts.uniform(x, own) : Dropouts.mask(x, 1 - p, 1, own))
        .orElseGet(() -> torch.ones_like(x).to(ScalarType.Float).mul(new Scalar(p)));
  }

  private static long whole(String name, long a, long b) {
    return switch (name) {
      case "floordiv" -> Math.floorDiv(a, b);
      case "mod" -> Math.floorMod(a, b);
      default -> ((Number) real(name, (double) a, (double) b)).longValue();
    };
  }

  private static Object real(String name, double a, double b) {
    return switch (name) {
      case "add" -> a + b;
      case "sub" -> a - b;
      case "mul" -> a * b;
      case "truediv" -> a / b;
      case "floordiv" -> Math.floor(a / b);
      case "mod" -> a - b * Math.floor(a / b);
      case "pow" -> StrictMath.pow(a, b);
      case "neg" -> -a;
      case "sym_max" -> Math.max(a, b);
      case "sym_min" -> Math.min(a, b);
      case "sym_float" -> a;
      case "sqrt" -> Math.sqrt(a);
      case "trunc" -> (Object) (long) a;
      case "floor" -> (Object) (long) Math.floor(a);
      case "ceil" -> (Object) (long) Math.ceil(a);
      default -> throw new IllegalArgumentException("Cannot compute on numbers: " + name);
    };
  }
}
