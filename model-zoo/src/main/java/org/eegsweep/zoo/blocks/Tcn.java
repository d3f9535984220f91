package org.eegsweep.zoo.blocks;

import static org.eegsweep.zoo.graph.Node.TIME;

import org.eegsweep.zoo.graph.Bias;
import org.eegsweep.zoo.graph.Conv;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Norm;
import org.eegsweep.zoo.graph.Padding;
import org.eegsweep.zoo.graph.Window;

/**
 * A temporal convolutional network (Bai et al. 2018), whose dilation doubles from block to block.
 */
public record Tcn(int blocks, int filters, int kernel, double dropout, Norm norm) {
  /** The features of the last step of {@code [channels, time]}: {@code [filters]}. */
  public Node lastStep(Node input) {
    Node x = input;
    for (int block = 0; block < blocks; block++) {
      Node shortcut = x.channels() == filters ? x : x.conv(Conv.to(filters).bias(Bias.WITH));
      Conv conv =
          Conv.to(filters, Window.of(kernel).dilated(1 << block).padded(Padding.CAUSAL))
              .bias(Bias.WITH);
      for (int layer = 0; layer < 2; layer++) {
        x = x.conv(conv).batchNorm(norm).elu().dropout(dropout);
      }
      x = x.plus(shortcut).elu();
    }
    return x.slice(TIME, x.length() - 1, x.length()).flatten();
  }
}
