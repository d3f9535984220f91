package org.eegsweep.zoo.attention;

import static org.eegsweep.zoo.graph.Node.TIME;

import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Range;
import org.eegsweep.zoo.blocks.Mlp;
import org.eegsweep.zoo.graph.Attention;
import org.eegsweep.zoo.graph.Bias;
import org.eegsweep.zoo.graph.Conv;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Norm;
import org.eegsweep.zoo.graph.Window;

/** Gather and excite (Hu et al. 2018), over all of time. */
public record GatherExcite(
    @Default("theta-minus") Variant variant, @Default("4") @Range(min = 1) int reduction)
    implements Attention {
  public enum Variant {
    /** The mean, and no parameters. */
    THETA_MINUS,
    /** A learned weight for each channel and step. */
    THETA,
    /**
     * The same weights as {@link #THETA}, followed by an MLP. Only this variant uses the reduction.
     */
    THETA_PLUS
  }

  @Override
  public Node apply(Node x) { // [channels, time]
    Node gathered =
        variant == Variant.THETA_MINUS
            ? x.mean(TIME)
            : x.conv(Conv.depthwise(x, Window.of(x.length()))).flatten().batchNorm(Norm.TORCH);
    Node excited =
        variant == Variant.THETA_PLUS ? Mlp.of(gathered, "ge", reduction, Bias.WITHOUT) : gathered;
    return x.times(excited.sigmoid());
  }
}
