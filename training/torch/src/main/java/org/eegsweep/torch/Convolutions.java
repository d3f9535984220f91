package org.eegsweep.torch;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.bytedeco.pytorch.Tensor;
import org.bytedeco.pytorch.TensorOptional;
import org.bytedeco.pytorch.TensorVector;
import org.bytedeco.pytorch.global.torch;
import org.eegsweep.zoo.graph.Window;

/** Convolutions over any number of axes, with any padding. */
final class Convolutions {
  private static final int MOST_AXES = 3;

  private Convolutions() {}

  /** x is {@code [examples, in, axes...]}, and the weights {@code [out, in/groups, kernels...]}. */
  static Tensor apply(
      Tensor x, Tensor weights, Optional<Tensor> bias, List<Window> windows, int groups) {
    if (windows.isEmpty()) {
      return apply(x.unsqueeze(2), weights.unsqueeze(2), bias, List.of(Window.of(1)), groups);
    } else if (windows.size() > MOST_AXES) {
      return folded(x, weights, bias, windows, groups);
    }
    // libtorch supports only symmetric padding.
    boolean even = windows.stream().allMatch(window -> window.before() == window.after());
    long[] none = new long[windows.size()];
    return torch.convolution(
        even ? x : padded(x, windows),
        weights,
        bias.map(TensorOptional::new).orElseGet(TensorOptional::new),
        each(windows, Window::stride),
        even ? each(windows, Window::before) : none,
        each(windows, Window::dilation),
        /* transposed */ false,
        none,
        groups);
  }

  /**
   * Computes a {@link org.eegsweep.zoo.graph.Op.MixFilter}. The operands start with the mixing
   * weights, the taps and the bias.
   */
  static Tensor mixFilter(Tensor x, Window window, List<Tensor> operands) {
    Tensor mixes = operands.get(0).unsqueeze(0).expand(x.size(0), -1, -1).bmm(x);
    Tensor taps = operands.get(1).unsqueeze(1);
    return apply(mixes, taps, Optional.of(operands.get(2)), List.of(window), (int) taps.size(0));
  }

  /** Applies the windows' zero padding to the last axes. */
  static Tensor padded(Tensor x, List<Window> windows) {
    long[] zeros = new long[2 * windows.size()];
    for (int i = 0; i < windows.size(); i++) {
      Window window = windows.get(windows.size() - 1 - i);
      zeros[2 * i] = window.before();
      zeros[2 * i + 1] = window.after();
    }
    return torch.constant_pad_nd(x, zeros);
  }

  /**
   * Convolves over more axes than libtorch supports by eliminating the first axis: its taps become
   * channels, and its output positions become examples.
   */
  private static Tensor folded(
      Tensor x, Tensor weights, Optional<Tensor> bias, List<Window> windows, int groups) {
    Window first = windows.get(0);
    Tensor wide = padded(x.movedim(2, -1), List.of(first));
    long span = (first.outputs((int) x.size(2)) - 1L) * first.stride() + 1;
    List<Tensor> taps = new ArrayList<>();
    for (long tap = 0; tap < first.kernel(); tap++) {
      Tensor steps = wide.narrow(-1, tap * first.dilation(), span);
      taps.add(steps.unfold(-1, 1, first.stride()).squeeze(-1).movedim(-1, 1));
    }
    // [examples, steps, in, taps, other axes...]
    Tensor patches = torch.stack(new TensorVector(taps.toArray(Tensor[]::new)), 3);
    List<Window> others = windows.subList(1, windows.size());
    Tensor y =
        apply(patches.flatten(2, 3).flatten(0, 1), weights.flatten(1, 2), bias, others, groups);
    return y.unflatten(0, x.size(0), -1).transpose(1, 2);
  }

  private static long[] each(List<Window> windows, ToLongFunction<Window> setting) {
    return windows.stream().mapToLong(setting).toArray();
  }
}
