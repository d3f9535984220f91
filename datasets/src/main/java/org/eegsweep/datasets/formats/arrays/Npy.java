package org.eegsweep.datasets.formats.arrays;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.recording.DataFile;

/** NumPy's .npy, and .npz, which is a zip archive of them. */
final class Npy {
  private static final String MAGIC = "\u0093NUMPY";
  private static final String SUFFIX = ".npy";
  private static final int MAX_HEADER = 1 << 16;
  private static final Pattern TYPE = Pattern.compile("['\"]descr['\"]: *(?:['\"]([^'\"]*)|\\[)");
  private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]: *(True|False)");
  private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]: *\\(([\\dL, ]*)\\)");

  private Npy() {}

  static boolean recognises(byte[] head) {
    return ArrayFile.starts(head, 0, MAGIC);
  }

  static ArrayItem archive(FileBytes store) {
    Map<String, Supplier<ArrayItem>> arrays = new LinkedHashMap<>();
    for (ZipDirectory.Entry entry : ZipDirectory.entries(store)) {
      if (entry.name().endsWith(SUFFIX)) {
        arrays.put(
            entry.name().substring(0, entry.name().length() - SUFFIX.length()),
            () -> read(store.file(), entry.open(store)));
      }
    }
    return ArrayItem.Fields.of(arrays);
  }

  static ArrayItem read(DataFile file, ByteCursor in) {
    byte[] start = in.bytes(MAGIC.length() + 2);
    long length = in.unsigned(start[MAGIC.length()] == 1 ? 2 : 4);
    if (!recognises(start) || length > MAX_HEADER) {
      throw corrupt(file);
    }
    String header = new String(in.bytes((int) length), StandardCharsets.ISO_8859_1);
    Matcher type = TYPE.matcher(header);
    Matcher order = ORDER.matcher(header);
    Matcher lengths = SHAPE.matcher(header);
    if (!type.find() || !order.find() || !lengths.find()) {
      throw corrupt(file);
    }
    // Python 2 wrote an L after a long.
    int[] shape =
        Stream.of(lengths.group(1).split("[L, ]+", -1))
            .filter(digits -> !digits.isEmpty())
            .mapToInt(digits -> (int) Double.parseDouble(digits))
            .toArray();
    if (shape.length > NumericArray.MAX_AXES) {
      throw corrupt(file);
    }
    int[] axes =
        order.group(1).equals("True")
            ? NumericArray.columnMajor(shape.length)
            : NumericArray.rowMajor(shape.length);
    return new Dtype(Objects.requireNonNullElse(type.group(1), ""))
        .array(file, shape, axes, in.rest(), in.remaining());
  }

  private static BadInput corrupt(DataFile file) {
    return file.damaged("the header of an array is corrupt");
  }
}
