package org.eegsweep.zoo.attention;

import static org.eegsweep.zoo.graph.Node.TIME;

import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Range;
import org.eegsweep.zoo.blocks.Checks;
import org.eegsweep.zoo.graph.Attention;
import org.eegsweep.zoo.graph.Conv;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Padding;
import org.eegsweep.zoo.graph.Window;

/** Efficient channel attention (Wang et al. 2020): gates each channel by its neighbours' means. */
public record Eca(@Default("9") @Range(min = 1) int kernel) implements Attention {
  public Eca {
    Checks.oddKernel("eca", kernel);
  }

  @Override
  public Node apply(Node x) { // [channels, time]
    Node means = x.mean(TIME).reshape(1, x.channels());
    return x.times(
        means.conv(Conv.to(1, Window.of(kernel).padded(Padding.HALF))).flatten().sigmoid());
  }
}
