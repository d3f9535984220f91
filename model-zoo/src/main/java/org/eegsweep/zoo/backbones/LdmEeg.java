package org.eegsweep.zoo.backbones;

import static org.eegsweep.zoo.graph.Node.CHANNELS;

import java.util.List;
import java.util.Set;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Named;
import org.eegsweep.core.settings.Range;
import org.eegsweep.zoo.blocks.Checks;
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
 * LDM-EEG (Lei and Liu 2023): two streams of 3D convs, over scalp maps of entropy by band and by
 * time slice. A tensor is {@code [channels, bands or slices, height, width]}.
 *
 * @param placement one digit per stage: 1 if attention precedes the stage
 */
public record LdmEeg(
    @Default("1") @Range(min = 1, max = 8) int depth,
    @Default("4") @Range(min = 1, max = 4096) int width,
    @Default("'0011'") String placement,
    @Default("[channel, position, band]") Set<Gate> gates,
    @Default("depthwise") @Named("conv") Inner inner,
    @Default("8") @Range(min = 1, max = 64) int expansion,
    @Default("3") @Range(min = 1) int kernel,
    @Default("[3, 5, 5]") @Range(min = 1) List<Integer> spectralKernel,
    @Default("[1, 3, 3]") @Range(min = 1) List<Integer> temporalKernel,
    @Default("50") @Range(min = 1) int hidden,
    @Default("0.5") @Range(min = 0, below = 1) double dropout,
    @Default("1e-5") @Range(above = 0) double normEps,
    @Default("0.1") @Range(above = 0, max = 1) double normMomentum,
    @Default("uniform") Init init)
    implements Backbone {
  /**
   * The attention gates, in the order in which the authors' code applies them. Their paper has
   * positions last.
   */
  public enum Gate {
    CHANNEL,
    POSITION,
    BAND
  }

  /** The conv within a unit. */
  public enum Inner {
    DEPTHWISE,
    /** Over the scalp, then over the bands. */
    PSEUDO,
    FULL
  }

  public LdmEeg {
    if (!placement.matches("[01]{4}")) {
      throw new BadInput(
              "Cannot build ldm-eeg: placement \""
                  + placement
                  + "\" is not four digits of 0 or 1. Use one such as 0011.")
          .about("placement");
    } else if (spectralKernel.size() != 3 || temporalKernel.size() != 3) {
      throw new BadInput(
              "Cannot build ldm-eeg: a stream's kernel has three sizes. Use one such as [3, 5, 5].")
          .about(spectralKernel.size() != 3 ? "spectral-kernel" : "temporal-kernel");
    }
    Checks.oddKernel("ldm-eeg", kernel);
  }

  @Override
  public Node apply(Inputs inputs, int classes) {
    if (inputs.all().size() != 2 || inputs.shapes().stream().anyMatch(shape -> shape.rank() != 4)) {
      throw new BadInput(
              "Cannot feed inputs of shapes %s to ldm-eeg, which reads scalp maps. Set data.features to entropy-maps."
                  .formatted(inputs.shapes()))
          .about("type");
    }
    Node spectral =
        inputs.all().get(0).starting(init, x -> stream(x, spectralKernel)); // from [1, 5, 32, 32]
    Node temporal =
        inputs.all().get(1).starting(init, x -> stream(x, temporalKernel)); // from [1, 8, 32, 32]
    return Node.join(0, List.of(spectral, temporal))
        .starting(init, x -> x.dense(hidden).dropout(dropout).dense(classes));
  }

  @Override
  public Signature example() {
    return new Signature(List.of(Shape.of(1, 5, 32, 32), Shape.of(1, 8, 32, 32)), 3);
  }

  private Node stream(Node input, List<Integer> first) {
    Node x =
        input.conv(
            Conv.to(
                width,
                half(first.get(0)),
                half(first.get(1)).strided(2),
                half(first.get(2)).strided(2)));
    for (int stage = 0; stage < placement.length(); stage++) {
      for (Gate gate : Gate.values()) {
        x = placement.charAt(stage) == '1' && gates.contains(gate) ? gated(x, gate) : x;
      }
      for (int unit = 0; unit < depth; unit++) {
        // Equation 10 adds, but the parameter counts imply concatenation.
        x = Node.join(CHANNELS, List.of(x, unit(x)));
      }
      x = x.conv(cube(x.channels() / 2)).meanPool(2, 2, 2).meanPool(3, 2, 2);
    }
    return x.reshape(x.channels(), x.shape().after(0)).mean(1);
  }

  private Node unit(Node x) {
    int m = x.channels();
    Norm norm = new Norm(normEps, normMomentum);
    Node wide =
        x.batchNorm(norm)
            .relu()
            .conv(Conv.to(Shape.of(expansion, m).size()))
            .batchNorm(norm)
            .relu();
    return switch (inner) {
      case DEPTHWISE -> wide.conv(cube(wide.channels()).groups(wide.channels())).conv(Conv.to(m));
      case PSEUDO ->
          wide.conv(Conv.to(m, half(1), half(kernel), half(kernel)))
              .conv(Conv.to(m, half(kernel), half(1), half(1)));
      case FULL -> wide.conv(cube(m));
    };
  }

  /** x·softmax(dense(mean over all other axes)). */
  private static Node gated(Node x, Gate gate) {
    Shape shape = x.shape();
    int before =
        switch (gate) {
          case CHANNEL -> 1;
          case BAND -> shape.before(1);
          case POSITION -> shape.before(2);
        };
    int count = gate == Gate.POSITION ? shape.after(1) : shape.size(gate == Gate.BAND ? 1 : 0);
    Node split = x.reshape(before, count, shape.size() / before / count);
    Node weights = split.mean(2).mean(0).flatten().dense(count).softmax(0);
    return split.times(weights.reshape(1, count)).reshape(shape);
  }

  private Conv cube(int filters) {
    return Conv.to(filters, half(kernel), half(kernel), half(kernel));
  }

  private static Window half(int size) {
    return Window.of(size).padded(Padding.HALF);
  }
}
