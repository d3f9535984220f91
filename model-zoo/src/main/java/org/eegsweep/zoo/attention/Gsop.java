package org.eegsweep.zoo.attention;

import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Range;
import org.eegsweep.zoo.blocks.Mlp;
import org.eegsweep.zoo.blocks.Moments;
import org.eegsweep.zoo.graph.Attention;
import org.eegsweep.zoo.graph.Bias;
import org.eegsweep.zoo.graph.Conv;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Norm;
import org.eegsweep.zoo.graph.Window;

/**
 * Global second-order pooling (Gao et al. 2019): scales each channel by a function of the channels'
 * covariance. The paper of Wimpff et al. has a sigmoid at the end, and their code has none.
 */
public record Gsop(
    @Default("4") @Range(min = 1) int reduction,
    @Default("4") @Range(min = 1, max = 1024) int maps,
    @Default("false") boolean sigmoid)
    implements Attention {
  @Override
  public Node apply(Node x) { // [channels, time]
    int rows = Mlp.reduce(x.channels(), "gsop", reduction);
    Node centred = Moments.centred(x.conv(Conv.to(rows).bias(Bias.WITH)));
    Node covariance =
        centred.matmul(centred.transpose()).times(Moments.unbiased(x)); // [rows, rows]
    Conv byRow = Conv.to(maps * rows, Window.of(rows)).groups(rows).bias(Bias.WITH);
    Node scale = covariance.batchNorm(Norm.TORCH).conv(byRow).flatten().dense(x.channels());
    return x.times(sigmoid ? scale.sigmoid() : scale);
  }
}
