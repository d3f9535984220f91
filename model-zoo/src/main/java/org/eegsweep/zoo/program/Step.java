package org.eegsweep.zoo.program;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One call of an operator.
 *
 * @param operator {@code aten.NAME.OVERLOAD}, or {@code eegsweep.NAME} for a draw or for arithmetic
 *     on sizes
 * @param arguments by their names in the operator's schema
 * @param result known for a float tensor that has the batch in one axis at most
 */
public record Step(String operator, Map<String, Argument> arguments, Optional<Step.Layout> result) {
  /** The index of the batch's axis in a tensor that has none. */
  public static final int NO_BATCH = -1;

  /**
   * The shape of a result.
   *
   * @param sizes for a batch of one example
   * @param batch the axis whose size is proportional to the batch's, or {@link #NO_BATCH}
   */
  public record Layout(List<Integer> sizes, int batch) {
    public long count() {
      return sizes.stream().mapToLong(size -> size).reduce(1, (a, b) -> a * b);
    }
  }

  /** The operator without its namespace and overload, such as {@code conv2d}. */
  public String name() {
    return operator.split("\\.", -1)[1];
  }

  public Argument argument(String name) {
    return arguments.getOrDefault(name, new Argument.None());
  }

  /** The operator's first tensor, which schemas call {@code self} or {@code input}. */
  public Argument input() {
    return argument(arguments.containsKey("self") ? "self" : "input");
  }

  public Stream<Argument> leaves() {
    return arguments.values().stream().flatMap(Argument::leaves);
  }
}
