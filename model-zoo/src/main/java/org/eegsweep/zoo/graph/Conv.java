package org.eegsweep.zoo.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** A convolution of {@code [channels, axes...]}. It has no bias unless told otherwise. */
public record Conv(
    int filters, List<Window> windows, int groups, Bias bias, Optional<Constraint> constraint) {
  /**
   * A conv with one window for each axis after the channels, or a 1×1 conv if no window is given.
   */
  public static Conv to(int filters, Window... windows) {
    return new Conv(filters, List.of(windows), 1, Bias.WITHOUT, Optional.empty());
  }

  /** One filter for each of x's channels. */
  public static Conv depthwise(Node x, Window... windows) {
    return to(x.channels(), windows).groups(x.channels());
  }

  public Conv groups(int count) {
    return new Conv(filters, windows, count, bias, constraint);
  }

  public Conv bias(Bias wanted) {
    return new Conv(filters, windows, groups, wanted, constraint);
  }

  public Conv constrained(Optional<Constraint> limit) {
    return new Conv(filters, windows, groups, bias, limit);
  }

  Node apply(Node x) {
    Op.Convolve op = op(x);
    shape(x, op); // Rejects an overlong kernel before its weights are sized.
    List<Integer> weights = new ArrayList<>(List.of(filters, x.channels() / groups));
    op.windows().forEach(window -> weights.add(window.kernel()));
    return apply(x.layer("conv").operands(x, new Shape(weights), bias, constraint));
  }

  /**
   * Convolves with the caller's own weights. The operands are x, the weights and an optional bias.
   */
  Node apply(List<Node> operands) {
    Node x = operands.get(0);
    return x.derive(op(x), shape(x, op(x)), operands);
  }

  private Op.Convolve op(Node x) {
    int axes = x.shape().rank() - 1;
    List<Window> all = windows.isEmpty() ? Collections.nCopies(axes, Window.of(1)) : windows;
    if (axes == 0 || all.size() != axes || x.channels() % groups != 0 || filters % groups != 0) {
      throw new IllegalArgumentException("Cannot apply " + this + " to shape: " + x.shape());
    }
    return new Op.Convolve(all, groups);
  }

  private Shape shape(Node x, Op.Convolve op) {
    List<Integer> sizes = new ArrayList<>(List.of(filters));
    for (int axis = 1; axis < x.shape().rank(); axis++) {
      sizes.add(op.windows().get(axis - 1).outputs(x.shape().size(axis)));
    }
    return new Shape(sizes);
  }
}
