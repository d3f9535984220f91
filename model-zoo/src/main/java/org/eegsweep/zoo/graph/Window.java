package org.eegsweep.zoo.graph;

import org.eegsweep.core.BadInput;

/** How a convolution slides along one axis, with {@code before} and {@code after} zeros added. */
public record Window(int kernel, int stride, int dilation, int before, int after) {
  /** No stride, dilation or padding. */
  public static Window of(int kernel) {
    return new Window(kernel, 1, 1, 0, 0);
  }

  public Window strided(int step) {
    return new Window(kernel, step, dilation, before, after);
  }

  /**
   * Sets the dilation. Call {@link #padded} afterwards, since the padding depends on {@link
   * #reach}.
   */
  public Window dilated(int gap) {
    return new Window(kernel, stride, gap, before, after);
  }

  public Window padded(Padding padding) {
    int missing = reach() - 1;
    return switch (padding) {
      case VALID -> new Window(kernel, stride, dilation, 0, 0);
      case HALF -> new Window(kernel, stride, dilation, reach() / 2, reach() / 2);
      case SAME -> new Window(kernel, stride, dilation, missing / 2, missing - missing / 2);
      case CAUSAL -> new Window(kernel, stride, dilation, missing, 0);
    };
  }

  /** The number of samples from the first tap to the last. */
  public int reach() {
    long reach = (kernel - 1L) * dilation + 1;
    if (reach > Shape.MAX_SIZE) {
      throw new BadInput(
          "Cannot convolve over %s samples. Use a shorter kernel or less dilation."
              .formatted(reach));
    }
    return (int) reach;
  }

  /** The length of the output. */
  public int outputs(int length) {
    int padded = before + length + after;
    if (padded < reach()) {
      throw new TooShort(reach(), padded);
    }
    return (padded - reach()) / stride + 1;
  }
}
