package org.eegsweep.bigdl;

import com.intel.analytics.bigdl.dllib.tensor.Tensor;

/**
 * A buffer for one node's values over a batch. It grows to the largest batch seen, and is then
 * reused.
 */
final class BatchBuffer {
  private final int width;
  private float[] values = new float[0];
  private Tensor<Object> tensor = ScalaAdapter.vector(new float[1], 0, 1);
  private int rows;

  /**
   * Creates a buffer of {@code width} floats per example. A width of 0 makes a placeholder for an
   * absent gradient.
   */
  BatchBuffer(int width) {
    this.width = width;
  }

  void resize(int count) {
    if (count == rows || width == 0) {
      return;
    }
    if ((long) count * width > Integer.MAX_VALUE - 8) {
      throw new OutOfMemoryError(
          "A tensor of " + count + " × " + width + " floats fits no array. Use a smaller batch.");
    }
    if (values.length < count * width) {
      values = new float[count * width];
    }
    rows = count;
    tensor = ScalaAdapter.matrix(values, rows, width);
  }

  float[] values() {
    return values;
  }

  Tensor<Object> tensor() {
    return tensor;
  }
}
