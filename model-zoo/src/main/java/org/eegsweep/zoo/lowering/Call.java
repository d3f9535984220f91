package org.eegsweep.zoo.lowering;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eegsweep.zoo.program.Argument;
import org.eegsweep.zoo.program.Step;

/** A step that is being lowered, with its arguments as Java values. */
record Call(Step step, Lowering lowering) {
  /** Lowers one kind of operator. Most return a single tensor. */
  @FunctionalInterface
  interface Rule {
    List<View> apply(Call call);
  }

  /** The rules by operator, without namespace and overload. */
  static final class Rules {
    private final Map<String, Rule> byName = new HashMap<>();

    /** {@code names} has spaces between the operators. */
    void put(String names, Function<Call, View> rule) {
      putList(names, call -> List.of(rule.apply(call)));
    }

    void putList(String names, Rule rule) {
      Stream.of(names.split(" ", -1)).forEach(name -> byName.put(name, rule));
    }

    Rule of(Step step) {
      return Optional.ofNullable(byName.get(step.name())).orElseThrow(() -> new Unsupported(""));
    }
  }

  View input() {
    return lowering.tensor(step.input());
  }

  View tensor(String name) {
    return lowering.tensor(step.argument(name));
  }

  Optional<View> optional(String name) {
    return has(name) ? Optional.of(tensor(name)) : Optional.empty();
  }

  List<View> tensors(String name) {
    return step.argument(name).leaves().map(lowering::tensor).toList();
  }

  boolean has(String name) {
    return !(step.argument(name) instanceof Argument.None);
  }

  boolean isNumber(String name) {
    return step.argument(name) instanceof Argument.Whole
        || step.argument(name) instanceof Argument.Real;
  }

  boolean flag(String name) {
    return step.argument(name).equals(new Argument.Flag(true));
  }

  String text(String name) {
    return step.argument(name) instanceof Argument.Text text ? text.value() : "";
  }

  double real(String name) {
    return real(step.argument(name));
  }

  double real(String name, double otherwise) {
    return has(name) ? real(name) : otherwise;
  }

  /**
   * An integer. PyTorch writes the open end of a slice as the largest long, which becomes the
   * largest int.
   */
  int whole(String name) {
    return (int) real(name);
  }

  /**
   * A list of integers, which is empty if the argument is absent. A single integer is a list of
   * one.
   */
  List<Integer> wholes(String name) {
    return has(name)
        ? step.argument(name).leaves().map(each -> (int) real(each)).toList()
        : List.of();
  }

  /** The entry for one of several axes, in a list whose single entry may stand for all. */
  int whole(String name, int axis, int otherwise) {
    List<Integer> all = wholes(name);
    return all.isEmpty() ? otherwise : all.get(all.size() == 1 ? 0 : axis);
  }

  Step.Layout result() {
    return step.result().orElseThrow(() -> new Unsupported(Lowering.NO_LAYOUT));
  }

  private static double real(Argument argument) {
    if (argument instanceof Argument.Whole whole) {
      return (double) whole.value();
    } else if (argument instanceof Argument.Real real) {
      return real.value();
    }
    throw new Unsupported("with a number that is computed in each step");
  }
}
