package org.eegsweep.zoo.backbones;

import static org.eegsweep.zoo.graph.Node.TIME;

import java.util.Optional;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Range;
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
import org.eegsweep.zoo.graph.Window;

/** EEG-TCNet (Ingolfsson et al. 2020): EEGNet, then a TCN. Shapes are at 22 × 1000. */
public record EegTcNet(
    @Default("8") @Range(min = 1) int filters,
    @Default("32") @Range(min = 1) int kernel,
    @Default("2") @Range(min = 1) int multiplier,
    @Default("1") @Range(above = 0) Optional<Double> spatialMaxNorm,
    @Default("8") @Range(min = 1) int pool,
    @Default("16") @Range(min = 1) int separableKernel,
    @Default("16") @Range(min = 1) int separableFilters,
    @Default("8") @Range(min = 1) int lastPool,
    @Default("0.2") @Range(min = 0, below = 1) double dropout,
    @Default("2") @Range(min = 1, max = 12) int tcnBlocks,
    @Default("12") @Range(min = 1) int tcnFilters,
    @Default("4") @Range(min = 1) int tcnKernel,
    @Default("0.3") @Range(min = 0, below = 1) double tcnDropout,
    @Default("0.25") @Range(above = 0) Optional<Double> classifierMaxNorm,
    @Default("1e-3") @Range(above = 0) double normEps,
    @Default("0.01") @Range(above = 0, max = 1) double normMomentum,
    @Default("glorot") Init init,
    @Default("uniform") Init tcnInit)
    implements Backbone {
  @Override
  public Node apply(Inputs inputs, int classes) {
    Norm norm = new Norm(normEps, normMomentum);
    return inputs
        .signal()
        .starting(
            init,
            signal -> {
              Node x =
                  Stem.separate(
                      signal,
                      filters,
                      Window.of(kernel).padded(Padding.SAME),
                      multiplier,
                      spatialMaxNorm,
                      norm);
              x =
                  x.elu()
                      .blaming("pool", in -> in.meanPool(TIME, pool, pool))
                      .dropout(dropout); // [16, 125]

              x = x.conv(Conv.depthwise(x, Window.of(separableKernel).padded(Padding.SAME)));
              x = x.conv(Conv.to(separableFilters)).batchNorm(norm).elu();
              x =
                  x.blaming("last-pool", in -> in.meanPool(TIME, lastPool, lastPool))
                      .dropout(dropout); // [16, 15]

              x =
                  x.starting(
                      tcnInit,
                      new Tcn(tcnBlocks, tcnFilters, tcnKernel, tcnDropout, norm)
                          ::lastStep); // [12]
              return x.dense(Dense.to(classes).maxNorm(classifierMaxNorm));
            });
  }
}
