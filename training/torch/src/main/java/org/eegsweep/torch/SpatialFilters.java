package org.eegsweep.torch;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bytedeco.pytorch.Tensor;

/**
 * Computes a program's grouped conv across all electrodes as a matrix product, since libtorch's own
 * backward pass for it is several times slower.
 */
final class SpatialFilters {
  private SpatialFilters() {}

  /** The result of the operator, if it is such a conv. */
  static Optional<Object> apply(String operator, Map<String, Object> arguments) {
    if (operator.equals("aten.conv2d.default")
        && arguments.get("input") instanceof Tensor x
        && arguments.get("weight") instanceof Tensor weights
        && arguments.get("groups") instanceof Long groups
        && groups > 1
        && x.dim() == 4
        && weights.size(2) == x.size(2)
        && weights.size(3) == 1
        && isAll(arguments.getOrDefault("stride", 1L), 1)
        && isAll(arguments.getOrDefault("padding", 0L), 0)) {
      long depth = weights.size(1) * weights.size(2);
      Tensor y =
          weights
              .reshape(groups, -1, depth)
              .matmul(x.reshape(x.size(0), groups, depth, x.size(3)))
              .reshape(x.size(0), weights.size(0), 1, x.size(3));
      return Optional.of(
          arguments.get("bias") instanceof Tensor bias ? y.add(bias.reshape(-1, 1, 1)) : y);
    }
    return Optional.empty();
  }

  private static boolean isAll(Object setting, long value) {
    return setting instanceof List<?> list
        ? list.stream().allMatch(each -> each.equals(value))
        : setting.equals(value);
  }
}
