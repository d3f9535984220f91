package org.eegsweep.datasets.splits;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A fold's training, validation and test partitions, each in recording order. The validation
 * partition is empty unless the spec asks for one.
 */
public record Sides<T>(List<T> train, List<T> validation, List<T> test) {
  /**
   * Partitions the examples. Test takes precedence over validation, and the rest are for training.
   */
  static <T> Sides<T> of(List<T> all, Predicate<T> validates, Predicate<T> tests) {
    return new Sides<>(
        all.stream().filter(validates.or(tests).negate()).toList(),
        all.stream().filter(validates.and(tests.negate())).toList(),
        all.stream().filter(tests).toList());
  }

  /** The examples that shape the model: those for training, and those for validation. */
  Stream<T> seen() {
    return Stream.concat(train.stream(), validation.stream());
  }

  public List<List<T>> all() {
    return List.of(train, validation, test);
  }

  Sides<T> filter(Predicate<T> keeps) {
    return new Sides<>(
        train.stream().filter(keeps).toList(),
        validation.stream().filter(keeps).toList(),
        test.stream().filter(keeps).toList());
  }
}
