package org.eegsweep.zoo.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.eegsweep.core.BadInput;

/** The sizes of one example's tensor, in row-major order. The batch is not an axis. */
public record Shape(List<Integer> sizes) {
  /** The maximum number of values in one example's tensor: 512 MiB of floats. */
  public static final int MAX_SIZE = 1 << 27;

  public Shape {
    sizes = List.copyOf(sizes);
    if (sizes.isEmpty() || sizes.stream().anyMatch(size -> size < 1)) {
      throw new BadInput(
          "Cannot make a tensor of shape " + sizes + ". Every size must be at least 1.");
    }
    if (sizes.stream().mapToDouble(size -> size).reduce(1, (a, b) -> a * b) > MAX_SIZE) {
      throw new BadInput(
          "Cannot make a tensor of shape %s: the limit is %s values. Use smaller sizes."
              .formatted(sizes, MAX_SIZE));
    }
  }

  public static Shape of(int... sizes) {
    return new Shape(IntStream.of(sizes).boxed().toList());
  }

  public int rank() {
    return sizes.size();
  }

  /** The number of values. */
  public int size() {
    return span(0, rank());
  }

  /** The length of an axis. Negative axes count from the end. */
  public int size(int axis) {
    return sizes.get(axis(axis));
  }

  /** Converts a possibly negative axis to an index counted from 0. */
  public int axis(int axis) {
    if (axis < -rank() || axis >= rank()) {
      throw new IllegalArgumentException("Cannot find axis " + axis + " in shape: " + this);
    }
    return axis < 0 ? axis + rank() : axis;
  }

  /** The product of the sizes before an axis. */
  public int before(int axis) {
    return span(0, axis(axis));
  }

  /** The product of the sizes after an axis, which is that axis's stride. */
  public int after(int axis) {
    return span(axis(axis) + 1, rank());
  }

  /** This shape with another length on one axis. */
  public Shape with(int axis, int size) {
    List<Integer> changed = new ArrayList<>(sizes);
    changed.set(axis(axis), size);
    return new Shape(changed);
  }

  /** The length of an axis, where axes past the last have length 1. */
  public int sizeOrOne(int axis) {
    return axis < rank() ? sizes.get(axis) : 1;
  }

  /**
   * The broadcast of two shapes: they are aligned at their first axes, and axes of length 1 are
   * expanded.
   */
  Shape broadcast(Shape other) {
    int[] both = new int[Math.max(rank(), other.rank())];
    for (int axis = 0; axis < both.length; axis++) {
      int mine = sizeOrOne(axis);
      int theirs = other.sizeOrOne(axis);
      if (mine != theirs && mine != 1 && theirs != 1) {
        throw new IllegalArgumentException("Cannot broadcast shapes: " + this + " and " + other);
      }
      both[axis] = Math.max(mine, theirs);
    }
    return of(both);
  }

  private int span(int from, int to) {
    int product = 1;
    for (int axis = from; axis < to; axis++) {
      product *= sizes.get(axis);
    }
    return product;
  }

  @Override
  public String toString() {
    return sizes.toString();
  }
}
