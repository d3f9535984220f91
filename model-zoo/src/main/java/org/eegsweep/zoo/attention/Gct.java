package org.eegsweep.zoo.attention;

import static org.eegsweep.zoo.graph.Node.CHANNELS;
import static org.eegsweep.zoo.graph.Node.TIME;

import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Range;
import org.eegsweep.zoo.graph.Activation;
import org.eegsweep.zoo.graph.Attention;
import org.eegsweep.zoo.graph.Fill;
import org.eegsweep.zoo.graph.Layer;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Shape;

/**
 * Gated channel transformation (Yang et al. 2020): the channels compete. The module is initialised
 * to the identity.
 */
public record Gct(@Default("l2") Squeeze squeeze, @Default("1e-5") @Range(above = 0) double eps)
    implements Attention {
  @Override
  public Node apply(Node x) { // [channels, time]
    Layer own = x.layer("attention");
    Shape each = Shape.of(x.channels());
    Node alpha = own.weight("alpha", each, Fill.constant(1));
    Node beta = own.weight("beta", each, Fill.constant(0));
    Node gamma = own.weight("gamma", each, Fill.constant(0));

    Node embedding =
        alpha.times(squeeze == Squeeze.GAP ? x.mean(TIME) : x.square().sum(TIME).plus(eps).sqrt());
    Node normalised = embedding.over(embedding.square().mean(CHANNELS).plus(eps).sqrt());
    return x.times(normalised.times(gamma).plus(beta).activate(Activation.TANH).plus(1));
  }
}
