package org.eegsweep.zoo.program;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eegsweep.zoo.graph.Fill;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.graph.Weight;

/**
 * A parameter, buffer or constant of a program. Files hold its values as floats.
 *
 * @param type the code of its number type in libtorch
 * @param keys the keys under which the module's {@code state_dict} has it: several if layers share
 *     it, and none if PyTorch does not save it
 */
public record StoredTensor(
    String name, List<Integer> shape, int type, Role role, List<String> keys) {
  public static final int FLOAT = 6;

  /** The codes of bytes and booleans. */
  public static final Set<Integer> MASKS = Set.of(0, 11);

  public enum Role {
    TRAINED,
    /** A buffer, or a parameter that is frozen or gets no gradient. */
    UNTRAINED,
    /** The same for every seed and in every step. */
    CONSTANT
  }

  public int count() {
    return shape.stream().reduce(1, Math::multiplyExact);
  }

  /**
   * This tensor as a weight of a graph. It has no distribution, since PyTorch draws its initial
   * values.
   */
  public Weight weight(Shape as) {
    return new Weight(
        name,
        as,
        Fill.constant(0),
        role == Role.TRAINED ? Weight.Role.TRAINED : Weight.Role.RUNNING,
        Optional.empty());
  }
}
