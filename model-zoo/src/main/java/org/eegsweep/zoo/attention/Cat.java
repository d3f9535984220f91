package org.eegsweep.zoo.attention;

import static org.eegsweep.zoo.graph.Node.CHANNELS;

import java.util.EnumSet;
import java.util.List;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Range;
import org.eegsweep.zoo.blocks.Checks;
import org.eegsweep.zoo.blocks.Mlp;
import org.eegsweep.zoo.graph.Attention;
import org.eegsweep.zoo.graph.Bias;
import org.eegsweep.zoo.graph.Conv;
import org.eegsweep.zoo.graph.Layer;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Padding;
import org.eegsweep.zoo.graph.Window;

/**
 * Collaborative attention (Wu et al. 2023): a learned blend of a channel score and a time score. It
 * follows the code of Wimpff et al., which differs from their equations 15 and 16.
 */
public record Cat(
    @Default("4") @Range(min = 1) int reduction,
    @Default("3") @Range(min = 1) int kernel,
    @Default("{}") CatPool.Blur blur)
    implements Attention {
  public Cat {
    Checks.oddKernel("cat", kernel);
  }

  @Override
  public Node apply(Node x) { // [channels, time]
    Layer own = x.layer("attention");
    Node peak = blur.peak(x);
    Node channel =
        CatPool.channelScore(
            x,
            peak,
            EnumSet.allOf(CatPool.class),
            own,
            v -> Mlp.of(v, "cat", reduction, Bias.WITHOUT));

    Node map =
        CatPool.entropy(x.transpose())
            .reshape(1, x.length())
            .times(own.scalar("s_gamma", 0))
            .minus(x.mean(CHANNELS).times(own.scalar("s_alpha", 0)))
            .plus(peak.times(own.scalar("s_beta", 0))); // [channels, time]
    Node time = map.conv(Conv.to(x.channels(), Window.of(kernel).padded(Padding.HALF))).sigmoid();

    Node shares = Node.join(0, List.of(own.scalar("c_w", 0), own.scalar("s_w", 0))).softmax(0);
    return x.times(channel.times(shares.slice(0, 0, 1)).plus(time.times(shares.slice(0, 1, 2))));
  }
}
