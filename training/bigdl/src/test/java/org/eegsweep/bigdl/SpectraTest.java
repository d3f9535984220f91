package org.eegsweep.bigdl;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.eegsweep.bigdl.kernels.Kernels;
import org.eegsweep.suite.EngineAgreement;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Bias;
import org.eegsweep.zoo.graph.Conv;
import org.eegsweep.zoo.graph.Fill;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Padding;
import org.eegsweep.zoo.graph.Signature;
import org.eegsweep.zoo.graph.Window;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The engine's other tests are the suite that all engines share. */
class SpectraTest {
  @ParameterizedTest
  @CsvSource({
    "19, 1, 25, 35, 1, 130, SAME, true",
    "18, 1, 24, 34, 1, 127, CAUSAL, false",
    "19, 1, 23, 35, 1, 129, VALID, true",
    "9, 1, 40, 64, 1, 260, HALF, false",
    "19, 1, 25, 30, 2, 190, CAUSAL, true",
    "16, 3, 16, 16, 1, 560, SAME, true",
    "131, 1, 150, 16, 1, 70, SAME, false"
  })
  void longDenseConvolutionsGoThroughThem(
      int in,
      int rows,
      int out,
      int kernel,
      int dilation,
      int samples,
      Padding padding,
      boolean bias) {
    Backbone backbone =
        (inputs, classes) -> {
          Node x = inputs.signal().reshape(in, rows, samples);
          Node y =
              x.plus(x.layer("test").weight("weight", x.shape(), Fill.within(1)))
                  .conv(
                      Conv.to(
                              out,
                              Window.of(1),
                              Window.of(kernel).dilated(dilation).padded(padding))
                          .bias(Bias.of(bias)));
          assertThat(Kernels.of(y).getClass().getSimpleName()).isEqualTo("SpectralConvKernel");
          return y.times(0.02)
              .flatten()
              .dense(classes); // Larger logits would overflow the reference.
        };
    EngineAgreement.check(
        Graph.of(backbone, Signature.of(in * rows, samples, 3)), 2, new Random(0));
  }
}
