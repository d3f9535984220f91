package org.eegsweep.datasets.formats.arrays;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;

/**
 * A numeric array whose values are read on demand.
 *
 * @param shape the shape as shown by the language that wrote the file
 * @param axes the axes in storage order, the slowest-varying first
 */
record NumericArray(int[] shape, int[] axes, NumberType type, ByteOrder order, ByteSource bytes)
    implements ArrayItem {
  static final int MAX_AXES = 32;

  /** The axis order in which the last axis varies fastest, as in C. */
  static int[] rowMajor(int rank) {
    return IntStream.range(0, rank).toArray();
  }

  /** The axis order in which the first axis varies fastest, as in MATLAB. */
  static int[] columnMajor(int rank) {
    return IntStream.range(0, rank).map(axis -> rank - 1 - axis).toArray();
  }

  static NumericArray scalar(double value) {
    byte[] bytes = ByteBuffer.allocate(Double.BYTES).putDouble(value).array();
    return new NumericArray(
        new int[0], new int[0], NumberType.FLOAT64, ByteOrder.BIG_ENDIAN, ByteSource.of(bytes));
  }

  /**
   * The number of elements, as a double so that no declared shape overflows; infinite if any length
   * is negative.
   */
  static double count(int[] shape) {
    return IntStream.of(shape).anyMatch(length -> length < 0)
        ? Double.POSITIVE_INFINITY
        : IntStream.of(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  /** All elements, in row-major order. */
  double[] values() {
    double[] values = new double[(int) count(shape)];
    ByteBuffer stored = ByteBuffer.wrap(bytes.read(0, values.length * type.width())).order(order);
    int[] strides = new int[shape.length];
    int stride = 1;
    for (int i = axes.length - 1; i >= 0; i--) {
      strides[axes[i]] = stride;
      stride *= shape[axes[i]];
    }
    for (int i = 0; i < values.length; i++) {
      int index = 0;
      int rest = i;
      for (int axis = shape.length - 1; axis >= 0; axis--) {
        index += rest % shape[axis] * strides[axis];
        rest /= shape[axis];
      }
      values[i] = type.get(stored, index);
    }
    return values;
  }
}
