package org.eegsweep.torch;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bytedeco.pytorch.Tensor;
import org.eegsweep.zoo.graph.Padding;
import org.eegsweep.zoo.graph.Window;

/** Faster forms of the two convs that EEG networks begin with, and that libtorch is slow at. */
final class ConvShortcuts {
  /** With as many zeros on a side, oneDNN leaves its direct kernels for a slower, general one. */
  private static final int WIDE_PADDING = 8;

  private ConvShortcuts() {}

  /** The result of a program's operator, if it is such a conv. */
  static Optional<Tensor> apply(String operator, Map<String, Object> arguments) {
    if (!(operator.startsWith("aten.conv1d.") || operator.startsWith("aten.conv2d."))
        || !(arguments.get("input") instanceof Tensor x && x.is_cpu())
        || !(arguments.get("weight") instanceof Tensor weights && weights.dim() == x.dim())
        || !(arguments.get("groups") instanceof Long groups)) {
      return Optional.empty();
    }
    Optional<Tensor> bias =
        Optional.ofNullable(arguments.get("bias"))
            .filter(Tensor.class::isInstance)
            .map(Tensor.class::cast);
    List<Window> windows =
        IntStream.range(0, (int) x.dim() - 2)
            .mapToObj(axis -> window(arguments, weights, axis))
            .toList();
    if (groups > 1 && windows.equals(List.of(Window.of((int) x.size(2)), Window.of(1)))) {
      Tensor y = acrossElectrodes(x, weights, groups);
      return Optional.of(bias.map(each -> y.add(each.reshape(-1, 1, 1))).orElse(y));
    } else if (windows.get(windows.size() - 1).before() >= WIDE_PADDING) {
      return Optional.of(
          Convolutions.apply(
              Convolutions.padded(x, windows),
              weights,
              bias,
              windows.stream().map(window -> window.padded(Padding.VALID)).toList(),
              groups.intValue()));
    }
    return Optional.empty();
  }

  /** A grouped conv whose kernel covers all electrodes, as a matrix product for each group. */
  private static Tensor acrossElectrodes(Tensor x, Tensor weights, long groups) {
    long depth = weights.size(1) * weights.size(2);
    return weights
        .reshape(groups, -1, depth)
        .matmul(x.reshape(x.size(0), groups, depth, x.size(3)))
        .reshape(x.size(0), weights.size(0), 1, x.size(3));
  }

  private static Window window(Map<String, Object> arguments, Tensor weights, int axis) {
    Object padding = arguments.getOrDefault("padding", 0L);
    int zeros = padding instanceof String ? 0 : along(axis, padding);
    Window window =
        new Window(
            (int) weights.size(2 + axis),
            along(axis, arguments.getOrDefault("stride", 1L)),
            along(axis, arguments.getOrDefault("dilation", 1L)),
            zeros,
            zeros);
    return padding.equals("same") ? window.padded(Padding.SAME) : window;
  }

  /** A setting is a number for all axes, or a list of one, or of one for each. */
  private static int along(int axis, Object setting) {
    Object value = setting instanceof List<?> list ? list.get(axis % list.size()) : setting;
    return ((Long) value).intValue();
  }
}
