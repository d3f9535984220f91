package org.eegsweep.zoo.attention;

import static org.eegsweep.zoo.graph.Node.CHANNELS;
import static org.eegsweep.zoo.graph.Node.TIME;

import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Range;
import org.eegsweep.zoo.graph.Attention;
import org.eegsweep.zoo.graph.Fill;
import org.eegsweep.zoo.graph.Layer;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Norm;
import org.eegsweep.zoo.graph.Shape;

/**
 * Context encoding (Zhang et al. 2018): gates the channels by how the time steps depart from
 * learned codewords. The residuals x − d are expanded into products, and never materialised.
 */
public record EncNet(@Default("4") @Range(min = 1) int codewords) implements Attention {
  @Override
  public Node apply(Node x) { // [channels, time]
    Layer own = x.layer("attention");
    Shape shape = Shape.of(codewords, x.channels());
    Node words = own.weight("codewords", shape, Fill.within(1 / Math.sqrt(shape.size())));
    Node smoothing = own.weight("smoothing", Shape.of(codewords), Fill.uniform(-1, 0));

    Node distances =
        words.times(-2).matmul(x).plus(x.square().sum(CHANNELS)).plus(words.square().sum(-1));
    Node weights = distances.times(smoothing).softmax(0); // [codewords, time]
    Node encoded =
        weights
            .matmul(x.transpose())
            .minus(words.times(weights.sum(TIME))); // [codewords, channels]
    Node context = encoded.batchNorm(Norm.TORCH).relu().mean(0).flatten();
    return x.times(context.dense(x.channels()).sigmoid());
  }
}
