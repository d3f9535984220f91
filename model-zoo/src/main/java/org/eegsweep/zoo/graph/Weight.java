package org.eegsweep.zoo.graph;

import java.util.Optional;
import org.eegsweep.core.Draws;

/**
 * A stored tensor, named {@code NNN.KIND.NAME}, where NNN counts layers in the order of first use.
 */
public record Weight(
    String name, Shape shape, Fill fill, Role role, Optional<Constraint> constraint) {
  public enum Role {
    TRAINED,
    /** Batch norm's running mean or variance. */
    RUNNING
  }

  public boolean trained() {
    return role == Role.TRAINED;
  }

  /** Each tensor has its own stream, so variants of a network start alike where they are alike. */
  public float[] initial(long seed) {
    Draws draws = Draws.of(seed, "weights/" + name);
    float[] values = new float[shape.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) fill.draw(draws);
    }
    return values;
  }
}
