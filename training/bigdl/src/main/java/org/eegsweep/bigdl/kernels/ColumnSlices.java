package org.eegsweep.bigdl.kernels;

/**
 * Cuts the examples of a batch, {@code [channels, length]}, into slices of columns. A short example
 * is one slice, and is used where it lies. A long one is copied slice by slice, because a product
 * that walks down its columns would miss the cache: the hardware cannot prefetch so many rows, and
 * a length that is a power of two maps them all to one cache set.
 */
final class ColumnSlices {
  private static final int WIDTH = 320;
  private static final int LONG_ROW = 1024;

  /** So few rows are prefetched, and fit one cache set. */
  private static final int FEW_CHANNELS = 8;

  private final int channels;
  private final int length;
  private final int width;
  private final int inExample;
  private final int pitch;
  private final int[] rows;
  private final float[] copy;

  ColumnSlices(int channels, int length, int width) {
    this.channels = channels;
    this.length = length;
    this.width = width;
    this.inExample = Math.max(1, length / width);
    this.pitch = inExample == 1 ? length : SimdRoutines.skewed(width + length % width);
    this.rows = SimdRoutines.rows(channels, pitch);
    this.copy = new float[inExample == 1 ? 0 : channels * pitch];
  }

  /** The width of a slice. An example's last slice also takes the columns that are left over. */
  static int width(int channels, int length) {
    return channels > FEW_CHANNELS && length >= LONG_ROW ? WIDTH : length;
  }

  /** The number of slices of a batch. */
  int count(int examples) {
    return examples * inExample;
  }

  int columns(int slice) {
    return slice % inExample == inExample - 1 ? length - (inExample - 1) * width : width;
  }

  /** The distance between a slice's rows. */
  int pitch() {
    return pitch;
  }

  /** The offsets of a slice's rows. */
  int[] rows() {
    return rows;
  }

  /** Where a slice starts in the array of {@link #read} or {@link #target}. */
  int start(int slice) {
    return inExample == 1 ? inBatch(slice) : 0;
  }

  /** Returns an array that holds the slice. */
  float[] read(float[] batch, int slice) {
    for (int c = 0; inExample > 1 && c < channels; c++) {
      System.arraycopy(batch, inBatch(slice) + c * length, copy, c * pitch, columns(slice));
    }
    return target(batch);
  }

  /** The array in which to compute a slice, before {@link #write}. */
  float[] target(float[] batch) {
    return inExample == 1 ? batch : copy;
  }

  void write(float[] batch, int slice) {
    for (int c = 0; inExample > 1 && c < channels; c++) {
      System.arraycopy(copy, c * pitch, batch, inBatch(slice) + c * length, columns(slice));
    }
  }

  private int inBatch(int slice) {
    return slice / inExample * channels * length + slice % inExample * width;
  }
}
