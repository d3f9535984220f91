package org.eegsweep.bigdl.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eegsweep.zoo.graph.Node.TIME;

import java.util.Random;
import org.eegsweep.suite.EngineAgreement;
import org.eegsweep.zoo.blocks.Stem;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Bias;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Norm;
import org.eegsweep.zoo.graph.Padding;
import org.eegsweep.zoo.graph.Signature;
import org.eegsweep.zoo.graph.Window;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpectralStemTest {
  /** At some vector width, the filters make pairs of bundles, or bundles that trials share. */
  @ParameterizedTest
  @CsvSource({"12, 128, 512, SAME, true", "9, 120, 540, CAUSAL, true", "2, 125, 647, VALID, false"})
  void aLongTemporalFilterGoesThroughASpectrum(
      int filters, int kernel, int samples, Padding padding, boolean pooled) {
    Window window = Window.of(kernel).padded(padding);
    Backbone backbone =
        (inputs, classes) -> {
          Node x = Stem.temporal(inputs.signal().plus(2), filters, window, Bias.WITH);
          x = Stem.spatial(x.batchNorm(Norm.TORCH), Stem.depthwise(x, 1));
          x = pooled ? x.batchNorm(Norm.TORCH).elu().meanPool(TIME, 8, 8) : x.times(0.1);
          return x.flatten().dense(classes);
        };

    assertThat(SeriesFilter.of(window, samples, 1)).isInstanceOf(SpectralSeriesFilter.class);
    EngineAgreement.check(Graph.of(backbone, Signature.of(2, samples, 3)), 3, new Random(0));
  }
}
