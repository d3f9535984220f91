package org.eegsweep.bigdl;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.eegsweep.bigdl.kernels.Kernels;
import org.eegsweep.simd.Simd;
import org.eegsweep.suite.EngineAgreement;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Bias;
import org.eegsweep.zoo.graph.Conv;
import org.eegsweep.zoo.graph.Fill;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Norm;
import org.eegsweep.zoo.graph.Op;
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
          return y.times(0.02)
              .flatten()
              .dense(classes); // Larger logits would overflow the reference.
        };
    Graph graph = Graph.of(backbone, Signature.of(in * rows, samples, 3));

    assertThat(graph.nodes())
        .filteredOn(node -> node.op() instanceof Op.Convolve)
        .map(node -> new Kernels(graph).of(node).getClass().getSimpleName())
        .containsExactly("SpectralConvKernel");
    EngineAgreement.check(graph, 2, new Random(0));
  }

  /** The second case has several chunks of series, and the last is not full. */
  @ParameterizedTest
  @CsvSource({"19, 40, 35, 130, SAME, true, 3", "18, 29, 34, 427, VALID, false, 7"})
  void aPooledNormTakesTheirBundles(
      int in, int out, int kernel, int samples, Padding padding, boolean bias, int examples) {
    Backbone backbone =
        (inputs, classes) -> {
          Node x = inputs.signal();
          return x.plus(x.layer("test").weight("weight", x.shape(), Fill.within(1)))
              .conv(Conv.to(out, Window.of(kernel).padded(padding)).bias(Bias.of(bias)))
              .batchNorm(Norm.TORCH)
              .elu()
              .meanPool(Node.TIME, 21, 7)
              .flatten()
              .dense(classes);
        };
    Graph graph = Graph.of(backbone, Signature.of(in, samples, 3));
    Graph rewritten = graph.rewritten();

    assertThat(rewritten.nodes())
        .filteredOn(node -> node.op() instanceof Op.BatchNorm)
        .singleElement()
        .matches(
            norm ->
                new Kernels(rewritten).sources(norm).contains(norm.operand(0))
                    == Simd.obstacle().isPresent());
    EngineAgreement.check(graph, examples, new Random(0));
  }
}
