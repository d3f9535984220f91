package org.eegsweep.zoo.attention;

import java.util.Set;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Range;
import org.eegsweep.zoo.blocks.Mlp;
import org.eegsweep.zoo.graph.Attention;
import org.eegsweep.zoo.graph.Bias;
import org.eegsweep.zoo.graph.Layer;
import org.eegsweep.zoo.graph.Node;

/** CATLite (Wimpff et al. 2023): the channel half of CAT, with any of its three pools. */
public record CatLite(
    @Default("4") @Range(min = 1) int reduction,
    @Default("[gap, gmp, gep]") Set<CatPool> pools,
    @Default("{}") CatPool.Blur blur)
    implements Attention {
  public CatLite {
    if (pools.isEmpty()) {
      throw new BadInput("Cannot build catlite with no pool. Use any of gap, gmp and gep.")
          .about("pools");
    }
  }

  @Override
  public Node apply(Node x) { // [channels, time]
    Layer own = x.layer("attention");
    return x.times(
        CatPool.channelScore(
            x, blur.peak(x), pools, own, v -> Mlp.of(v, "catlite", reduction, Bias.WITH)));
  }
}
