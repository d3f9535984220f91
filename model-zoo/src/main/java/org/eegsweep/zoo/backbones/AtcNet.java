package org.eegsweep.zoo.backbones;

import static org.eegsweep.zoo.graph.Node.TIME;

import java.util.Optional;
import java.util.stream.IntStream;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Range;
import org.eegsweep.zoo.blocks.Heads;
import org.eegsweep.zoo.blocks.Stem;
import org.eegsweep.zoo.blocks.Tcn;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Conv;
import org.eegsweep.zoo.graph.Dense;
import org.eegsweep.zoo.graph.Init;
import org.eegsweep.zoo.graph.Inputs;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Norm;
import org.eegsweep.zoo.graph.Padding;
import org.eegsweep.zoo.graph.Signature;
import org.eegsweep.zoo.graph.Window;

/**
 * ATCNet (Altaheri et al. 2023): a conv block, then the mean of sliding windows, each with its own
 * self-attention, TCN and classifier. Shapes are at 22 × 1125.
 */
public record AtcNet(
    @Default("16") @Range(min = 1) int filters,
    @Default("64") @Range(min = 1) int kernel,
    @Default("2") @Range(min = 1) int multiplier,
    @Default("1") @Range(above = 0) Optional<Double> spatialMaxNorm,
    @Default("8") @Range(min = 1) int pool,
    @Default("16") @Range(min = 1) int lastKernel,
    @Default("7") @Range(min = 1) int lastPool,
    @Default("0.3") @Range(min = 0, below = 1) double dropout,
    @Default("5") @Range(min = 1) int windows,
    @Default("2") @Range(min = 1) int heads,
    @Default("8") @Range(min = 1) int headSize,
    @Default("0.5") @Range(min = 0, below = 1) double attentionDropout,
    @Default("2") @Range(min = 1, max = 12) int tcnBlocks,
    @Default("32") @Range(min = 1) int tcnFilters,
    @Default("4") @Range(min = 1) int tcnKernel,
    @Default("0.3") @Range(min = 0, below = 1) double tcnDropout,
    @Default("0.25") @Range(above = 0) Optional<Double> classifierMaxNorm,
    @Default("1e-3") @Range(above = 0) double normEps,
    @Default("0.01") @Range(above = 0, max = 1) double normMomentum,
    @Default("glorot") Init init,
    @Default("uniform-zero-bias") Init tcnInit,
    @Default("uniform") Init classifierInit)
    implements Backbone {
  @Override
  public Node apply(Inputs inputs, int classes) {
    Node x = inputs.signal().starting(init, this::convBlock); // [32, 20]
    int length = x.blaming("windows", in -> in.atLeastSteps(windows)).length() - windows + 1;
    return IntStream.range(0, windows)
        .mapToObj(first -> window(x.slice(TIME, first, first + length), classes))
        .reduce(Node::plus)
        .orElseThrow()
        .times(1.0 / windows);
  }

  @Override
  public Signature example() {
    return Signature.of(22, 1125, 4);
  }

  private Node convBlock(Node signal) {
    Node x =
        Stem.separate(
            signal,
            filters,
            Window.of(kernel).padded(Padding.HALF),
            multiplier,
            spatialMaxNorm,
            norm());
    x = x.elu().blaming("pool", in -> in.meanPool(TIME, pool, pool)).dropout(dropout); // [32, 140]
    x =
        x.conv(Conv.to(x.channels(), Window.of(lastKernel).padded(Padding.HALF)))
            .batchNorm(norm())
            .elu();
    return x.blaming("last-pool", in -> in.meanPool(TIME, lastPool, lastPool)).dropout(dropout);
  }

  private Node window(Node x, int classes) { // [32, 16]
    Node attended =
        x.transpose()
            .layerNorm()
            .starting(
                init,
                steps -> Heads.selfAttention(steps, heads, headSize, 1 / Math.sqrt(headSize), 0));
    return x.plus(attended.dropout(attentionDropout).transpose())
        .starting(
            tcnInit,
            new Tcn(tcnBlocks, tcnFilters, tcnKernel, tcnDropout, norm())::lastStep) // [32]
        .starting(classifierInit, last -> last.dense(Dense.to(classes).maxNorm(classifierMaxNorm)));
  }

  private Norm norm() {
    return new Norm(normEps, normMomentum);
  }
}
