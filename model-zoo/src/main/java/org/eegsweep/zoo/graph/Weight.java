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
    /**
     * A tensor that no optimiser moves: batch norm's running mean or variance, or a frozen weight.
     */
    RUNNING
  }

  public boolean trained() {
    return role == Role.TRAINED;
  }

  /**
   * Draws the initial values. Each tensor has its own random stream, so variants of a network get
   * the same initial values in the tensors that they have in common.
   */
  public float[] initial(long seed) {
    Draws draws = Draws.of(seed, "weights/" + name);
    float[] values = new float[shape.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) fill.draw(draws);
    }
    return values;
  }
}
