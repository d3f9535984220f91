package org.eegsweep.bigdl;

import com.intel.analytics.bigdl.dllib.tensor.Tensor;
import org.eegsweep.simd.Elementwise;
import org.eegsweep.simd.Simd;

/**
 * A buffer for one node's values over a batch. It has an array of its own, which grows to the
 * largest batch seen, or borrows one for each pass.
 */
final class BatchBuffer {
  private static final Elementwise MAPS = Simd.maps();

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
    view(values.length < length(count) ? new float[length(count)] : values, count);
  }

  /** Uses an array of the pool, until the pool takes it back. */
  void borrow(ArrayPool pool, int count) {
    float[] lent = pool.lend(length(count));
    if (lent != values || count != rows) {
      view(lent, count);
    }
  }

  private void view(float[] array, int count) {
    values = array;
    rows = count;
    tensor = ScalaAdapter.matrix(values, rows, width);
  }

  private int length(int count) {
    if ((long) count * width > Integer.MAX_VALUE - 8) {
      throw new OutOfMemoryError(
          "A tensor of " + count + " × " + width + " floats fits no array. Use a smaller batch.");
    }
    return count * width;
  }

  /** Adds the values of a buffer of the same size. */
  void add(BatchBuffer other) {
    MAPS.plus(rows * width, values, 0, other.values, 0, values, 0);
  }

  float[] values() {
    return values;
  }

  Tensor<Object> tensor() {
    return tensor;
  }
}
