package org.eegsweep.datasets.formats.arrays;

import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.filter.PipelineFilterWithData;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.zip.InflaterInputStream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.recording.DataFile;

/**
 * The bytes of a chunked HDF5 array, in row-major order. Only one slab is in memory at a time: the
 * chunks that start at the same index of the first axis. Chunks are decoded here because jHDF would
 * inflate them with no size limit.
 */
final class Hdf5Chunks implements ByteSource {
  private static final int MAX_SLAB = 1 << 30;
  private static final int DEFLATE = 1;
  private static final int SHUFFLE = 2;
  private static final int FLETCHER = 3;

  private final Hdf5Storage storage;
  private final DataFile file;
  private final ChunkedDataset dataset;
  private final int[] shape;
  private final int[] chunk;
  private final int width;
  private final int chunkBytes;
  private final int slabBytes;

  Hdf5Chunks(Hdf5Storage storage, ChunkedDataset dataset) {
    this.storage = storage;
    this.dataset = dataset;
    file = storage.store().file();
    shape = dataset.getDimensions();
    chunk = dataset.getChunkDimensions();
    width = dataset.getDataType().getSize();
    double most = (double) storage.size() * MOST_PACKED;
    double whole = NumericArray.count(shape) * width;
    double one = NumericArray.count(chunk) * width;
    if (chunk.length != shape.length || one == 0 || one > most || whole > most) {
      throw file.damaged("an array claims more bytes than the file can hold");
    }
    double layer = whole / shape[0] * Math.min(shape[0], chunk[0]);
    if (Math.max(one, layer) > MAX_SLAB) {
      throw new BadInput(
          "Cannot read %s: a layer of chunks has more than 1 GiB. Save it in smaller chunks."
              .formatted(file.name()));
    }
    chunkBytes = (int) one;
    slabBytes = (int) layer;
  }

  @Override
  public void read(long at, byte[] into, int count) {
    for (int done = 0; done < count; ) {
      long index = (at + done) / slabBytes;
      byte[] bytes = storage.slab(this, index, () -> load((int) index));
      int from = (int) ((at + done) % slabBytes);
      int length = Math.min(count - done, slabBytes - from);
      System.arraycopy(bytes, from, into, done, length);
      done += length;
    }
  }

  private byte[] load(int index) {
    byte[] bytes = new byte[slabBytes];
    int[] corner = new int[shape.length];
    corner[0] = index * chunk[0];
    int axis;
    do {
      place(decode(dataset.getRawChunkBuffer(corner)), corner, 0, 0, bytes, 0);
      for (axis = shape.length - 1; axis > 0; axis--) {
        corner[axis] += chunk[axis];
        if (corner[axis] < shape[axis]) {
          break;
        }
        corner[axis] = 0;
      }
    } while (axis > 0);
    return bytes;
  }

  /**
   * Copies the in-bounds part of a chunk into the slab, recursing over the axes. {@code source} and
   * {@code target} are the flat indices over the preceding axes, in the chunk and in the slab.
   */
  private void place(byte[] from, int[] corner, int axis, int source, byte[] to, int target) {
    int count = Math.min(chunk[axis], shape[axis] - corner[axis]);
    int first = source * chunk[axis];
    int place = axis == 0 ? 0 : target * shape[axis] + corner[axis];
    if (axis == shape.length - 1) {
      System.arraycopy(from, first * width, to, place * width, count * width);
      return;
    }
    for (int i = 0; i < count; i++) {
      place(from, corner, axis + 1, first + i, to, place + i);
    }
  }

  private byte[] decode(ByteBuffer raw) {
    byte[] bytes = new byte[raw.remaining()];
    raw.get(bytes);
    List<PipelineFilterWithData> filters = dataset.getFilters();
    for (int i = filters.size() - 1; i >= 0; i--) {
      PipelineFilterWithData filter = filters.get(i);
      bytes =
          switch (filter.getId()) {
            case DEFLATE -> inflate(bytes);
            case SHUFFLE -> new ByteShuffleFilter().decode(bytes, new int[] {width});
            case FLETCHER -> Arrays.copyOf(bytes, bytes.length - 4);
            default ->
                throw new BadInput(
                    "Cannot read %s: it is compressed with %s. Save it with gzip, as MATLAB does."
                        .formatted(file.name(), filter.getName()));
          };
    }
    if (bytes.length != chunkBytes) {
      throw file.damaged("a chunk of an array has the wrong size");
    }
    return bytes;
  }

  private byte[] inflate(byte[] packed) {
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
      // Allow 4 bytes for a checksum, and one more to detect a chunk that is too long.
      return in.readNBytes(chunkBytes + 5);
    } catch (IOException e) {
      throw file.damaged("an array is corrupt (" + e.getMessage() + ")");
    }
  }
}
