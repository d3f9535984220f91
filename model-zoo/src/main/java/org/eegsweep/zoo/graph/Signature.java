package org.eegsweep.zoo.graph;

import java.util.List;

/** What the data asks of a network: the shapes of one example's inputs, and how many classes. */
public record Signature(List<Shape> inputs, int classes) {
  public Signature {
    inputs = List.copyOf(inputs);
  }

  /** One input of electrodes × samples. */
  public static Signature of(int electrodes, int samples, int classes) {
    return new Signature(List.of(Shape.of(electrodes, samples)), classes);
  }

  /** The number of values in one example, whose inputs lie one after another. */
  public int size() {
    return inputs.stream().mapToInt(Shape::size).sum();
  }
}
