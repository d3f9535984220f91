package org.eegsweep.zoo.backbones;

import static org.eegsweep.zoo.graph.Node.TIME;

import java.util.Optional;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Range;
import org.eegsweep.zoo.blocks.Stem;
import org.eegsweep.zoo.graph.Activation;
import org.eegsweep.zoo.graph.Attention;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Bias;
import org.eegsweep.zoo.graph.Constraint;
import org.eegsweep.zoo.graph.Conv;
import org.eegsweep.zoo.graph.Dense;
import org.eegsweep.zoo.graph.Init;
import org.eegsweep.zoo.graph.Inputs;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Norm;
import org.eegsweep.zoo.graph.Padding;
import org.eegsweep.zoo.graph.Window;

/**
 * BaseNet (Wimpff et al. 2023). With other defaults it is the two networks that BaseNet came from,
 * EEGNet (Lawhern et al. 2018) and ShallowNet (Schirrmeister et al. 2017), so a sweep can move
 * between the three one setting at a time. Shapes are BaseNet's, at 22 × 1000.
 */
public record CompactNet(
    @Default("40") @Range(min = 1) int filters,
    @Default("25") @Range(min = 1) int kernel,
    @Default("half") Padding padding,
    @Default("false") boolean temporalBias,
    @Default("true") boolean temporalNorm,
    @Default("depthwise") Spatial spatial,
    @Default("1") @Range(min = 1) int multiplier,
    @Range(above = 0) Optional<Double> spatialMaxNorm,
    @Range(above = 0) Optional<Double> spatialClip,
    @Default("elu") Nonlinearity activation,
    @Default("75") @Range(min = 1) int pool,
    @Default("15") @Range(min = 1) Optional<Integer> poolStride,
    @Default("0.5") @Range(min = 0, below = 1) double dropout,
    @Default("16") @Range(min = 1) Optional<Integer> projection,
    @Default("true") boolean separable,
    @Default("15") @Range(min = 1) int separableKernel,
    @Default("half") Padding separablePadding,
    @Default("16") @Range(min = 1) int separableFilters,
    Optional<Attention> attention,
    @Default("after-activation") Slot slot,
    @Default("8") @Range(min = 1) int lastPool,
    @Default("0.5") @Range(min = 0, below = 1) double lastDropout,
    @Range(above = 0) Optional<Double> classifierMaxNorm,
    @Default("1e-5") @Range(above = 0) double normEps,
    @Default("0.1") @Range(above = 0, max = 1) double normMomentum,
    @Default("uniform") Init init,
    @Default("uniform") Init attentionInit)
    implements Backbone {
  /** Whether a spatial filter reads one temporal filter, or all of them. */
  public enum Spatial {
    DEPTHWISE,
    FULL
  }

  /** The nonlinearity around the stem's pooling. */
  public enum Nonlinearity {
    ELU,
    /** Square before and logarithm after: the log of the band power. */
    SQUARE_LOG
  }

  /** Where the attention module sits in the separable block. */
  public enum Slot {
    BEFORE_NORM,
    AFTER_ACTIVATION
  }

  public CompactNet {
    if (spatialMaxNorm.isPresent() && spatialClip.isPresent()) {
      throw new BadInput(
              "Cannot have both spatial-max-norm and spatial-clip. Set one of them to none.")
          .about("spatial-clip");
    }
  }

  @Override
  public Node apply(Inputs inputs, int classes) {
    return inputs
        .signal()
        .starting(
            init,
            signal -> {
              Node x = stem(signal); // [40, 62]
              if (projection.isPresent()) {
                x = x.conv(Conv.to(projection.get())).batchNorm(norm()).elu(); // [16, 62]
              }
              x = separable ? separableBlock(x) : attend(x); // [16, 7]
              return x.flatten().dense(Dense.to(classes).maxNorm(classifierMaxNorm));
            });
  }

  private Node stem(Node signal) {
    Node x =
        Stem.temporal(signal, filters, Window.of(kernel).padded(padding), Bias.of(temporalBias));
    if (temporalNorm) {
      x = x.batchNorm(norm()); // [40, 22, 1000]
    }
    Conv across = Stem.depthwise(x, multiplier).constrained(spatialLimit());
    x =
        Stem.spatial(x, spatial == Spatial.FULL ? across.groups(1) : across)
            .batchNorm(norm()); // [40, 1000]
    x = activation == Nonlinearity.ELU ? x.elu() : x.square();
    x = x.blaming("pool", in -> in.meanPool(TIME, pool, poolStride.orElse(pool)));
    if (activation == Nonlinearity.SQUARE_LOG) {
      x = x.atLeast(1e-6).activate(Activation.LOG);
    }
    return x.dropout(dropout);
  }

  private Node separableBlock(Node input) {
    Conv depthwise = Conv.depthwise(input, Window.of(separableKernel).padded(separablePadding));
    Node x =
        input.blaming("separable-kernel", in -> in.conv(depthwise)).conv(Conv.to(separableFilters));
    x =
        slot == Slot.BEFORE_NORM
            ? attend(x).batchNorm(norm()).elu()
            : attend(x.batchNorm(norm()).elu());
    return x.blaming("last-pool", in -> in.meanPool(TIME, lastPool, lastPool)).dropout(lastDropout);
  }

  private Node attend(Node x) {
    if (attention.isEmpty()) {
      return x;
    }
    Node y = x.blaming("attention", in -> in.starting(attentionInit, attention.get()::apply));
    if (!y.shape().equals(x.shape())) {
      throw new BadInput(
              "Cannot use an attention module that turns %s into %s. It must keep the shape."
                  .formatted(x.shape(), y.shape()))
          .about("attention");
    }
    return y;
  }

  private Optional<Constraint> spatialLimit() {
    return spatialMaxNorm
        .<Constraint>map(Constraint.MaxNorm::new)
        .or(() -> spatialClip.map(bound -> new Constraint.Clip(-bound, bound)));
  }

  private Norm norm() {
    return new Norm(normEps, normMomentum);
  }
}
