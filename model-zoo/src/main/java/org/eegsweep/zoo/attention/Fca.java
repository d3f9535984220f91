package org.eegsweep.zoo.attention;

import static org.eegsweep.zoo.graph.Node.TIME;

import java.util.Collections;
import java.util.List;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Range;
import org.eegsweep.zoo.blocks.Checks;
import org.eegsweep.zoo.blocks.Mlp;
import org.eegsweep.zoo.graph.Attention;
import org.eegsweep.zoo.graph.Bias;
import org.eegsweep.zoo.graph.Node;

/**
 * Frequency channel attention (Qin et al. 2021): squeeze and excitation of a DCT coefficient in
 * place of the mean. Several frequencies split the channels into equal groups.
 */
public record Fca(
    @Default("4") @Range(min = 1) int reduction,
    @Default("[0]") @Range(min = 0) List<Integer> frequencies)
    implements Attention {
  @Override
  public Node apply(Node x) { // [channels, time]
    check(x);
    int steps = x.length();
    int group = x.channels() / frequencies.size();
    Node basis = x.fixed(x.shape(), i -> dct(frequencies.get(i / steps / group), i % steps, steps));
    return x.times(Mlp.of(x.times(basis).sum(TIME), "fca", reduction, Bias.WITHOUT).sigmoid());
  }

  private static double dct(int frequency, int t, int steps) {
    return StrictMath.cos(Math.PI * frequency * (t + 0.5) / steps)
        * Math.sqrt((frequency > 0 ? 2.0 : 1.0) / steps);
  }

  private void check(Node x) {
    Checks.divides("fca", "frequencies", frequencies.size(), x.channels(), "channels");
    int highest = Collections.max(frequencies);
    if (highest >= x.length()) {
      throw new BadInput(
              "Cannot build fca: %s steps have no frequency %s. Use %s or less."
                  .formatted(x.length(), highest, x.length() - 1))
          .about("frequencies");
    }
  }
}
