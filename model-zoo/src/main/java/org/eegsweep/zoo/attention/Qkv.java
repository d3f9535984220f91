package org.eegsweep.zoo.attention;

import java.util.function.IntFunction;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Range;
import org.eegsweep.zoo.blocks.Checks;
import org.eegsweep.zoo.blocks.Heads;
import org.eegsweep.zoo.graph.Attention;
import org.eegsweep.zoo.graph.Init;
import org.eegsweep.zoo.graph.Node;

/** The self-attention that Kuang et al. compare with: no scaling, no softmax and no skip. */
public record Qkv(@Default("4") @Range(min = 1) int heads, @Default("glorot") Init init)
    implements Attention {
  @Override
  public Node apply(Node x) { // [channels, time]
    int channels = x.channels();
    Checks.divides("qkv", "heads", heads, channels, "channels");
    return x.transpose()
        .starting(
            init,
            steps -> {
              Node all = steps.dense(3 * channels); // [time, q k v]
              IntFunction<Node> part =
                  i -> Heads.split(all.slice(1, i * channels, (i + 1) * channels), heads);
              // (q·kᵀ)·v, computed as q·(kᵀ·v) to avoid a [time, time] matrix.
              Node attended = part.apply(0).matmul(part.apply(1).transpose().matmul(part.apply(2)));
              return Heads.merge(attended).dense(channels).transpose();
            });
  }
}
