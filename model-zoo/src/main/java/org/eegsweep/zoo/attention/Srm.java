package org.eegsweep.zoo.attention;

import static org.eegsweep.zoo.graph.Node.TIME;

import java.util.List;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Range;
import org.eegsweep.zoo.blocks.Mlp;
import org.eegsweep.zoo.blocks.Moments;
import org.eegsweep.zoo.graph.Attention;
import org.eegsweep.zoo.graph.Bias;
import org.eegsweep.zoo.graph.Conv;
import org.eegsweep.zoo.graph.Dense;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Norm;
import org.eegsweep.zoo.graph.Window;

/**
 * Style-based recalibration (Lee et al. 2019): gates each channel by its mean and standard
 * deviation.
 */
public record Srm(@Default("plain") Variant variant, @Default("2") @Range(min = 1) int reduction)
    implements Attention {
  public enum Variant {
    /** Each channel weights its own mean and standard deviation. */
    PLAIN,
    /** An MLP reads the statistics of all channels. Only this variant uses the reduction. */
    CROSS
  }

  @Override
  public Node apply(Node x) { // [channels, time]
    int channels = x.channels();
    Node style =
        Node.join(
            1,
            List.of(x.mean(TIME).reshape(channels, 1), Moments.deviation(x).reshape(channels, 1)));
    Node score =
        switch (variant) {
          case PLAIN -> style.conv(Conv.depthwise(style, Window.of(2))).flatten();
          case CROSS ->
              style
                  .flatten()
                  .dense(Dense.to(Mlp.reduce(2 * channels, "srm", reduction)).bias(Bias.WITHOUT))
                  .relu()
                  .dense(Dense.to(channels).bias(Bias.WITHOUT));
        };
    return x.times(score.batchNorm(Norm.TORCH).sigmoid());
  }
}
