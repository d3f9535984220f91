package org.eegsweep.zoo.backbones;

import static org.eegsweep.zoo.graph.Node.TIME;

import java.util.List;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Range;
import org.eegsweep.zoo.blocks.Checks;
import org.eegsweep.zoo.blocks.Heads;
import org.eegsweep.zoo.blocks.Stem;
import org.eegsweep.zoo.graph.Activation;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Bias;
import org.eegsweep.zoo.graph.Conv;
import org.eegsweep.zoo.graph.Init;
import org.eegsweep.zoo.graph.Inputs;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Norm;
import org.eegsweep.zoo.graph.Window;

/**
 * EEG Conformer (Song et al. 2023): ShallowNet's stem, then a transformer. Shapes are at 22 × 1000.
 */
public record EegConformer(
    @Default("40") @Range(min = 1) int filters,
    @Default("25") @Range(min = 1) int kernel,
    @Default("75") @Range(min = 1) int pool,
    @Default("15") @Range(min = 1) int poolStride,
    @Default("0.5") @Range(min = 0, below = 1) double dropout,
    @Default("40") @Range(min = 1) int width,
    @Default("6") @Range(min = 0) int depth,
    @Default("10") @Range(min = 1) int heads,
    @Default("4") @Range(min = 1, max = 1024) int expansion,
    @Default("0.5") @Range(min = 0, below = 1) double blockDropout,
    @Default("[256, 32]") @Range(min = 1) List<Integer> hidden,
    @Default("[0.5, 0.3]") @Range(min = 0, below = 1) List<Double> hiddenDropout,
    @Default("1e-5") @Range(above = 0) double normEps,
    @Default("0.1") @Range(above = 0, max = 1) double normMomentum,
    @Default("uniform") Init init)
    implements Backbone {
  public EegConformer {
    Checks.divides("eegconformer", "heads", heads, width, "features");
    if (hidden.size() != hiddenDropout.size()) {
      throw new BadInput(
              "Cannot build eegconformer: %s hidden layers have %s rates in hidden-dropout. Give one for each."
                  .formatted(hidden.size(), hiddenDropout.size()))
          .about("hidden");
    }
  }

  @Override
  public Node apply(Inputs inputs, int classes) {
    return inputs
        .signal()
        .starting(
            init,
            signal -> {
              Node x = Stem.temporal(signal, filters, Window.of(kernel), Bias.WITH);
              x =
                  Stem.spatial(x, Stem.across(x, filters).bias(Bias.WITH))
                      .batchNorm(new Norm(normEps, normMomentum))
                      .elu();
              x = x.blaming("pool", in -> in.meanPool(TIME, pool, poolStride)).dropout(dropout);
              x = x.conv(Conv.to(width).bias(Bias.WITH)).transpose(); // [61 steps, 40]

              for (int block = 0; block < depth; block++) {
                // The authors scale the scores by the model's width, and not by a head's width.
                x =
                    x.plus(
                        Heads.selfAttention(
                                x.layerNorm(),
                                heads,
                                width / heads,
                                1 / Math.sqrt(width),
                                blockDropout)
                            .dropout(blockDropout));
                Node wide =
                    x.layerNorm()
                        .dense(expansion * width)
                        .activate(Activation.GELU)
                        .dropout(blockDropout);
                x = x.plus(wide.dense(width).dropout(blockDropout));
              }

              x = x.flatten(); // [2440]
              for (int layer = 0; layer < hidden.size(); layer++) {
                x = x.dense(hidden.get(layer)).elu().dropout(hiddenDropout.get(layer));
              }
              return x.dense(classes);
            });
  }
}
