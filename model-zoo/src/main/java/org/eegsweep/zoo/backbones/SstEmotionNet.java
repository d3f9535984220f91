package org.eegsweep.zoo.backbones;

import java.util.List;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Range;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Conv;
import org.eegsweep.zoo.graph.Init;
import org.eegsweep.zoo.graph.Inputs;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Norm;
import org.eegsweep.zoo.graph.Padding;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.graph.Signature;
import org.eegsweep.zoo.graph.Window;

/**
 * SST-EmotionNet (Jia et al. 2020), with the defaults of TorchEEG 1.1.3: two 3D DenseNets with
 * attention before each block, over scalp maps by band and by time slice. A tensor is {@code
 * [channels, bands or slices, height, width]}.
 *
 * @param spectralLayers the dense layers in each block of that stream; DenseNet's depth is 6·layers
 *     + 4
 * @param spectralGrowth the channels that each of them adds
 * @param dropout before the classifier
 */
public record SstEmotionNet(
    @Default("3") @Range(min = 1, max = 8) int blocks,
    @Default("2") @Range(min = 1, max = 16) int spectralLayers,
    @Default("3") @Range(min = 1, max = 16) int temporalLayers,
    @Default("12") @Range(min = 1, max = 1024) int spectralGrowth,
    @Default("24") @Range(min = 1, max = 1024) int temporalGrowth,
    @Default("50") @Range(min = 1) int hidden,
    @Default("0") @Range(min = 0, below = 1) double layerDropout,
    @Default("0") @Range(min = 0, below = 1) double dropout,
    @Default("uniform") Init init)
    implements Backbone {
  private static final Norm NORM = new Norm(1.1e-5, 0.1);

  /** A dense layer first maps its input to this many times its growth. */
  private static final int BOTTLENECK = 4;

  @Override
  public Node apply(Inputs inputs, int classes) {
    if (inputs.all().size() != 2 || inputs.shapes().stream().anyMatch(shape -> shape.rank() != 4)) {
      throw new BadInput(
              "Cannot feed inputs of shapes %s to sst-emotionnet, which reads scalp maps. Set data.features to entropy-maps."
                  .formatted(inputs.shapes()))
          .about("type");
    }
    Node spectral = inputs.all().get(0).starting(init, this::spectral); // from [1, 5, 32, 32]
    Node temporal = inputs.all().get(1).starting(init, this::temporal); // from [1, 8, 32, 32]
    return Node.join(0, List.of(spectral, temporal))
        .starting(init, x -> x.dense(hidden).dropout(dropout).dense(classes));
  }

  @Override
  public Signature example() {
    return new Signature(List.of(Shape.of(1, 5, 32, 32), Shape.of(1, 8, 32, 32)), 3);
  }

  /** This stream's transitions halve the channels. */
  private Node spectral(Node input) {
    return denseNet(
        input.conv(Conv.to(2 * spectralGrowth, half(1), half(3), half(3))),
        spectralLayers,
        spectralGrowth,
        2);
  }

  private Node temporal(Node input) {
    Node x =
        activated(
                input.conv(
                    Conv.to(2 * temporalGrowth, half(3), half(5).strided(2), half(5).strided(2))))
            .maxPool(2, 2, 2)
            .maxPool(3, 2, 2);
    // The pooling pads each end of the slices. Zeros serve for that, since no value is negative
    // after a ReLU.
    Node zeros = x.slice(1, 0, 1).times(0);
    return denseNet(
        Node.join(1, List.of(zeros, x, zeros)).maxPool(1, 2, 2), temporalLayers, temporalGrowth, 1);
  }

  /** Returns the mean of each channel. A transition divides the channels by {@code compression}. */
  private Node denseNet(Node input, int layers, int growth, int compression) {
    Node x = input;
    for (int block = 0; block < blocks; block++) {
      if (block > 0) {
        x = transition(x, x.channels() / compression);
      }
      x = attended(x);
      for (int layer = 0; layer < layers; layer++) {
        x = Node.join(Node.CHANNELS, List.of(x, denseLayer(x, growth)));
      }
    }
    return activated(x).reshape(x.channels(), x.shape().after(0)).mean(1);
  }

  private Node denseLayer(Node x, int growth) {
    return activated(activated(x).conv(Conv.to(BOTTLENECK * growth)))
        .conv(Conv.to(growth, half(1), half(3), half(3)))
        .conv(Conv.to(growth))
        .conv(Conv.to(growth, half(3), half(1), half(1)))
        .dropout(layerDropout);
  }

  private static Node transition(Node x, int channels) {
    if (x.shape().sizes().subList(1, 4).contains(1)) {
      throw new BadInput(
              "Cannot build sst-emotionnet: maps of shape %s cannot be halved again. Use fewer blocks."
                  .formatted(x.shape()))
          .about("blocks");
    }
    return activated(x)
        .conv(Conv.to(channels))
        .meanPool(1, 2, 2)
        .meanPool(2, 2, 2)
        .meanPool(3, 2, 2);
  }

  /** Gates each position and each band or slice, by dense layers on the mean over the channels. */
  private static Node attended(Node x) {
    int slices = x.shape().size(1);
    int positions = x.shape().after(1);
    Node flat = x.reshape(x.channels(), slices, positions);
    Node mean = flat.mean(0).reshape(slices, positions);
    Node byPosition = mean.mean(0).flatten().dense(positions).sigmoid();
    Node bySlice = mean.mean(1).dense(slices).sigmoid();
    return flat.times(byPosition.reshape(1, 1, positions))
        .times(bySlice.reshape(1, slices))
        .reshape(x.shape());
  }

  private static Node activated(Node x) {
    return x.batchNorm(NORM).relu();
  }

  private static Window half(int size) {
    return Window.of(size).padded(Padding.HALF);
  }
}
