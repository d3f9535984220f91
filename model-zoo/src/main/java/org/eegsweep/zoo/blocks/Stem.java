package org.eegsweep.zoo.blocks;

import static org.eegsweep.zoo.graph.Node.CHANNELS;

import java.util.Optional;
import org.eegsweep.zoo.graph.Bias;
import org.eegsweep.zoo.graph.Constraint;
import org.eegsweep.zoo.graph.Conv;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Norm;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.graph.Window;

/** The two convs with which nearly every network for raw EEG starts. */
public final class Stem {
  private Stem() {}

  /**
   * The same filters on each electrode: {@code [electrodes, time]} to {@code [filters, electrodes,
   * time]}.
   */
  public static Node temporal(Node x, int filters, Window window, Bias bias) {
    Conv conv = Conv.to(filters, Window.of(1), window).bias(bias);
    return x.reshape(1, x.channels(), x.length()).blaming("kernel", in -> in.conv(conv));
  }

  /**
   * A conv across all electrodes of {@code [filters, electrodes, time]}, to which the caller may
   * add options.
   */
  public static Conv across(Node x, int outputs) {
    return Conv.to(outputs, Window.of(x.shape().size(1)), Window.of(1));
  }

  /** {@code multiplier} spatial filters for each temporal one. */
  public static Conv depthwise(Node x, int multiplier) {
    int filters = x.shape().size(CHANNELS);
    return across(x, Shape.of(filters, multiplier).size()).groups(filters);
  }

  /** EEGNet's stem: temporal filters, a norm, spatial filters for each of them, and a norm. */
  public static Node separate(
      Node signal,
      int filters,
      Window window,
      int multiplier,
      Optional<Double> maxNorm,
      Norm norm) {
    Node x = temporal(signal, filters, window, Bias.WITHOUT).batchNorm(norm);
    return spatial(x, depthwise(x, multiplier).constrained(maxNorm.map(Constraint.MaxNorm::new)))
        .batchNorm(norm);
  }

  /**
   * Applies a conv across the electrodes, and drops the electrodes' axis: the result is {@code
   * [outputs, time]}.
   */
  public static Node spatial(Node x, Conv conv) {
    return x.conv(conv).reshape(conv.filters(), x.length());
  }
}
