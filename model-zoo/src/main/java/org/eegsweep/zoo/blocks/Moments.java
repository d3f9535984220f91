package org.eegsweep.zoo.blocks;

import static org.eegsweep.zoo.graph.Node.TIME;

import org.eegsweep.zoo.graph.Node;

/** Statistics over time. */
public final class Moments {
  private Moments() {}

  public static Node centred(Node x) {
    return x.minus(x.mean(TIME));
  }

  /**
   * The factor 1/(T − 1) of the unbiased variance. For a single step it is 1, so that the variance
   * is 0 and not 0/0.
   */
  public static double unbiased(Node x) {
    return 1.0 / Math.max(1, x.length() - 1);
  }

  public static Node deviation(Node x) {
    return centred(x).square().sum(TIME).times(unbiased(x)).sqrt();
  }
}
