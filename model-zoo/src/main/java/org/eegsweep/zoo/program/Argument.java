package org.eegsweep.zoo.program;

import java.util.List;
import java.util.stream.Stream;

/** An argument of a step. */
public sealed interface Argument {
  record None() implements Argument {}

  record Flag(boolean value) implements Argument {}

  /** An integer, or the code of a number type or a memory format. */
  record Whole(long value) implements Argument {}

  record Real(double value) implements Argument {}

  record Text(String value) implements Argument {}

  record Items(List<Argument> items) implements Argument {}

  /** The batch, {@code [examples, electrodes, samples]}. */
  record Input() implements Argument {}

  /** One of the program's tensors. */
  record Stored(String name) implements Argument {}

  /** The result of an earlier step. */
  record Result(int step) implements Argument {}

  /** This argument, or the items of a list at any depth. */
  default Stream<Argument> leaves() {
    return this instanceof Items list
        ? list.items().stream().flatMap(Argument::leaves)
        : Stream.of(this);
  }
}
