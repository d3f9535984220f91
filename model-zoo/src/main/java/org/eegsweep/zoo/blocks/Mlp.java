package org.eegsweep.zoo.blocks;

import org.eegsweep.core.BadInput;
import org.eegsweep.zoo.graph.Bias;
import org.eegsweep.zoo.graph.Dense;
import org.eegsweep.zoo.graph.Node;

/**
 * The bottleneck of most channel attention: dense to ⌊channels/reduction⌋, ReLU, and dense back.
 */
public final class Mlp {
  private Mlp() {}

  /**
   * Applies the bottleneck to a vector, {@code [channels]}. The module's name appears in error
   * messages.
   */
  public static Node of(Node x, String module, int reduction, Bias bias) {
    int hidden = reduce(x.channels(), module, reduction);
    return x.dense(Dense.to(hidden).bias(bias)).relu().dense(Dense.to(x.channels()).bias(bias));
  }

  /** Returns ⌊channels/reduction⌋, which must be at least 1. */
  public static int reduce(int channels, String module, int reduction) {
    if (reduction > channels) {
      throw new BadInput(
              "Cannot build %s: reduction %s leaves none of %s channels. Use %s or less."
                  .formatted(module, reduction, channels, channels))
          .about("reduction");
    }
    return channels / reduction;
  }
}
