package org.eegsweep.zoo.backbones;

import static org.eegsweep.zoo.graph.Node.CHANNELS;
import static org.eegsweep.zoo.graph.Node.TIME;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Range;
import org.eegsweep.zoo.blocks.Mlp;
import org.eegsweep.zoo.blocks.Stem;
import org.eegsweep.zoo.blocks.Wavelet;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Bias;
import org.eegsweep.zoo.graph.Conv;
import org.eegsweep.zoo.graph.Dense;
import org.eegsweep.zoo.graph.Init;
import org.eegsweep.zoo.graph.Inputs;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Norm;
import org.eegsweep.zoo.graph.Padding;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.graph.Signature;
import org.eegsweep.zoo.graph.Window;

/**
 * TS-SEFFNet (Li et al. 2021): a deep temporal branch and a wavelet branch, each with squeeze and
 * excitation. Shapes are at 22 × 1125.
 */
public record TsSeffNet(
    @Default("25") @Range(min = 1) int filters,
    @Default("11") @Range(min = 1) int kernel,
    @Default("100") @Range(min = 1) int width,
    @Default("3") @Range(min = 1) int depth,
    @Default("11") @Range(min = 1) int temporalKernel,
    @Default("3") @Range(min = 1) int pool,
    @Default("0.5") @Range(min = 0, below = 1) double dropout,
    @Default("10") @Range(min = 1) int spectralFilters,
    @Default("4") @Range(min = 1, max = 12) int levels,
    @Default("7") @Range(min = 1) int spectralKernel,
    @Default("8") @Range(min = 1) int reduction,
    @Default("1e-5") @Range(above = 0) double normEps,
    @Default("0.1") @Range(above = 0, max = 1) double normMomentum,
    @Default("uniform") Init init)
    implements Backbone {
  @Override
  public Node apply(Inputs inputs, int classes) {
    return inputs
        .signal()
        .starting(
            init,
            signal -> {
              Node x = Stem.temporal(signal, filters, Window.of(kernel), Bias.WITH);
              x = normed(Stem.spatial(x, Stem.across(x, filters))); // [25, 1115]
              Node spectral = spectral(x).reshape(width, 1);
              return Node.join(TIME, List.of(temporal(x), spectral))
                  .flatten()
                  .dense(classes); // from [100, 9]
            });
  }

  @Override
  public Signature example() {
    return Signature.of(22, 1125, 4);
  }

  private Node temporal(Node stem) {
    Node x = pooled(stem);
    for (int unit = 0; unit < depth; unit++) {
      x =
          pooled(
              normed(
                  x.dropout(dropout)
                      .blaming(
                          "temporal-kernel",
                          in -> in.conv(Conv.to(width, Window.of(temporalKernel))))));
    }
    // The authors' three taps lie along an axis of length 1, so only the middle tap sees data.
    Conv conv = Conv.to(width, Window.of(3).padded(Padding.HALF), Window.of(1)).bias(Bias.WITH);
    return normed(
        excited(x).reshape(width, 1, x.length()).conv(conv).reshape(x.shape())); // [100, 8]
  }

  private Node spectral(Node stem) {
    Node low = stem.conv(Conv.to(spectralFilters).bias(Bias.WITH));
    Deque<Node> bands = new ArrayDeque<>();
    for (int level = 0; level < levels; level++) {
      Wavelet halves = Wavelet.split(low);
      bands.push(halves.high());
      low = halves.low();
    }
    bands.push(low);
    int steps = low.length();
    Node x =
        excited(
            Node.join(
                CHANNELS, bands.stream().map(band -> shrunk(band, steps)).toList())); // [50, 69]
    x =
        x.blaming(
            "spectral-kernel",
            in -> in.conv(Conv.to(width, Window.of(spectralKernel)).bias(Bias.WITH)));
    return pooled(normed(x)).mean(TIME); // [100]
  }

  /** Adaptive pooling: output i of m is the mean of inputs ⌊i·n/m⌋ … ⌈(i + 1)·n/m⌉ − 1. */
  private static Node shrunk(Node x, int m) {
    int n = x.length();
    return n == m
        ? x
        : x.dense(
            x.fixed(
                Shape.of(m, n),
                index -> {
                  int i = index / n;
                  int from = i * n / m;
                  int to = ((i + 1) * n + m - 1) / m;
                  return index % n >= from && index % n < to ? 1.0 / (to - from) : 0;
                }));
  }

  private Node excited(Node x) {
    Dense narrow = Dense.to(Mlp.reduce(x.channels(), "tsseffnet", reduction)).bias(Bias.WITHOUT);
    return x.times(
        x.mean(TIME)
            .dense(narrow)
            .elu()
            .dense(Dense.to(x.channels()).bias(Bias.WITHOUT))
            .sigmoid());
  }

  private Node normed(Node x) {
    return x.batchNorm(new Norm(normEps, normMomentum)).elu();
  }

  private Node pooled(Node x) {
    return x.blaming("pool", in -> in.maxPool(TIME, pool, pool));
  }
}
