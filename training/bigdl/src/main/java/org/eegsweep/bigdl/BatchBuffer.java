package org.eegsweep.bigdl;

import com.intel.analytics.bigdl.dllib.tensor.Tensor;

/** The floats of one node for a batch, which grow to the largest batch met and are then reused. */
final class BatchBuffer {
  private final int width;
  private float[] values = new float[0];
  private Tensor<Object> tensor = ScalaAdapter.vector(new float[1], 0, 1);
  private int rows;

  /** Of {@code width} floats an example. With none, it is a stand-in for an absent gradient. */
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
