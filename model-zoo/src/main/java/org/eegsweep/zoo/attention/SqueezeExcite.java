package org.eegsweep.zoo.attention;

import static org.eegsweep.zoo.graph.Node.TIME;

import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Range;
import org.eegsweep.zoo.blocks.Mlp;
import org.eegsweep.zoo.graph.Attention;
import org.eegsweep.zoo.graph.Bias;
import org.eegsweep.zoo.graph.Node;

/** Squeeze and excitation (Hu et al. 2018): gates each channel by a summary of it over time. */
public record SqueezeExcite(
    @Default("4") @Range(min = 1) int reduction,
    @Default("gap") Squeeze squeeze,
    @Default("false") boolean bias)
    implements Attention {
  @Override
  public Node apply(Node x) { // [channels, time]
    Node summary = squeeze == Squeeze.GAP ? x.mean(TIME) : x.square().sum(TIME).sqrt();
    return x.times(Mlp.of(summary, "se", reduction, Bias.of(bias)).sigmoid());
  }
}
