package org.eegsweep.datasets.formats.arrays;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.LazyRecording;
import org.eegsweep.datasets.recording.Recording;

/**
 * A file of named arrays: MAT v5 or v7.3, HDF5, NumPy's .npy or .npz, or a pickle. Nothing is read
 * before it is asked for, and the file is open only within {@link #with} and a recording's read.
 */
public final class ArrayFile {
  private static final int HEAD = 1024;

  private final FileBytes store;

  public ArrayFile(DataFile file) {
    store = new FileBytes(file);
  }

  /** Applies a function to the file's root variable, and closes the file afterwards. */
  public <T> T with(Function<Variable, T> work) {
    return store.use(() -> work.apply(new Variable(store.file(), "", root())));
  }

  /** A recording whose reader takes its channels from {@link SignalArray}s of this file. */
  public Recording recording(Header header, List<String> files, Function<int[], float[][]> reader) {
    return new LazyRecording(header, files, channels -> store.use(() -> reader.apply(channels)));
  }

  /**
   * Views the file as raw little-endian floats in column-major order, followed by {@code spare}
   * bytes.
   */
  Variable floats(long spare, int... shape) {
    double expected = NumericArray.count(shape) * Float.BYTES + (double) spare;
    if (expected != (double) store.size()) {
      throw store
          .file()
          .damaged("it has %s bytes where %s are due".formatted(store.size(), (long) expected));
    }
    int[] axes = NumericArray.columnMajor(shape.length);
    return new Variable(
        store.file(),
        "",
        new NumericArray(shape, axes, NumberType.FLOAT32, java.nio.ByteOrder.LITTLE_ENDIAN, store));
  }

  /** Whether a file that starts with these bytes is a MAT file of any version, or HDF5. */
  public static boolean isMat(byte[] head) {
    return Mat5.recognises(head) || Hdf5.recognises(head);
  }

  static boolean starts(byte[] head, int at, String mark) {
    byte[] bytes = mark.getBytes(StandardCharsets.ISO_8859_1);
    return head.length >= at + bytes.length
        && Arrays.equals(head, at, at + bytes.length, bytes, 0, bytes.length);
  }

  private ArrayItem root() {
    byte[] head = store.read(0, (int) Math.min(HEAD, store.size()));
    if (Hdf5.recognises(head)) {
      return Hdf5.root(store, head);
    } else if (Mat5.recognises(head)) {
      return Mat5.root(store, head);
    } else if (ZipDirectory.recognises(head)) {
      return Npy.archive(store);
    } else if (Npy.recognises(head)) {
      return Npy.read(store.file(), ByteCursor.at(store, 0));
    } else if (Pickle.recognises(head)) {
      return new Pickle(store).load();
    }
    throw store.file().damaged("it is no MAT file (v5 or later), NumPy file or pickle");
  }
}
