package org.eegsweep.zoo.graph;

import java.util.List;

/**
 * The data's dimensions, which a network must fit: the shapes of one example's inputs, and the
 * number of classes.
 */
public record Signature(List<Shape> inputs, int classes) {
  public Signature {
    inputs = List.copyOf(inputs);
  }

  /** One input of electrodes × samples. */
  public static Signature of(int electrodes, int samples, int classes) {
    return new Signature(List.of(Shape.of(electrodes, samples)), classes);
  }

  /** The number of values in one example, whose inputs are concatenated. */
  public int size() {
    return inputs.stream().mapToInt(Shape::size).sum();
  }
}
