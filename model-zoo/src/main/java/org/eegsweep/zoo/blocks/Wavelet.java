package org.eegsweep.zoo.blocks;

import static org.eegsweep.zoo.graph.Node.TIME;

import java.util.List;
import java.util.stream.IntStream;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Window;

/** One level of the fixed db4 wavelet split of each channel, with circular padding. */
public record Wavelet(Node low, Node high) {
  /** Daubechies' decomposition low-pass. */
  private static final double[] LOW = {
    -0.010597401785, 0.032883011667, 0.030841381836, -0.187034811719,
    -0.027983769417, 0.630880767930, 0.714846570553, 0.230377813309
  };

  private static final int PAD = 3;

  /** Splits {@code [channels, time]} into two halves of about half the length. */
  public static Wavelet split(Node x) {
    int length = x.atLeastSteps(PAD).length();
    Node padded =
        Node.join(TIME, List.of(x.slice(TIME, length - PAD, length), x, x.slice(TIME, 0, PAD)));
    // A conv correlates, so it takes the decomposition filters reversed.
    double[] low =
        IntStream.range(0, LOW.length).mapToDouble(k -> LOW[LOW.length - 1 - k]).toArray();
    double[] high =
        IntStream.range(0, LOW.length).mapToDouble(k -> k % 2 == 0 ? LOW[k] : -LOW[k]).toArray();
    Window halving = Window.of(LOW.length).strided(2);
    return new Wavelet(padded.filter(halving, low), padded.filter(halving, high));
  }
}
