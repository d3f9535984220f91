package org.eegsweep.zoo.attention;

import static org.eegsweep.zoo.graph.Node.CHANNELS;
import static org.eegsweep.zoo.graph.Node.TIME;

import java.util.List;
import java.util.function.UnaryOperator;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Range;
import org.eegsweep.zoo.blocks.Checks;
import org.eegsweep.zoo.blocks.Mlp;
import org.eegsweep.zoo.graph.Attention;
import org.eegsweep.zoo.graph.Bias;
import org.eegsweep.zoo.graph.Conv;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Padding;
import org.eegsweep.zoo.graph.Window;

/** Convolutional block attention (Woo et al. 2018): gates the channels, then the time steps. */
public record Cbam(
    @Default("8") @Range(min = 1) int reduction,
    @Default("15") @Range(min = 1) int kernel,
    @Default("conv") Biased bias)
    implements Attention {
  /** The part that has biases: Wimpff et al. give them to the conv, Kuang et al. to the MLP. */
  public enum Biased {
    CONV,
    MLP
  }

  public Cbam {
    Checks.oddKernel("cbam", kernel);
  }

  @Override
  public Node apply(Node x) { // [channels, time]
    UnaryOperator<Node> mlp =
        Node.shared(v -> Mlp.of(v, "cbam", reduction, Bias.of(bias == Biased.MLP)));
    Node y = x.times(mlp.apply(x.mean(TIME)).plus(mlp.apply(x.max(TIME))).sigmoid());
    Node series = Node.join(CHANNELS, List.of(y.mean(CHANNELS), y.max(CHANNELS))); // [2, time]
    Conv conv =
        Conv.to(1, Window.of(kernel).padded(Padding.HALF)).bias(Bias.of(bias == Biased.CONV));
    return y.times(series.conv(conv).sigmoid());
  }
}
