package org.eegsweep.datasets.formats.arrays;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.zip.Inflater;
import org.eegsweep.datasets.recording.DataFile;

/**
 * The variables of a MAT file of versions 5 to 7. Libraries such as mfl-core load an array whole,
 * at its declared size; this reader leaves signals in the file, and checks sizes first.
 */
final class Mat5 {
  private static final int HEADER = 128;
  private static final int MATRIX = 14;
  private static final int COMPRESSED = 15;
  private static final int MAX_VARIABLES = 100_000;

  private Mat5() {}

  static boolean recognises(byte[] head) {
    return ArrayFile.starts(head, 124, "\0\1IM") || ArrayFile.starts(head, 124, "\1\0MI");
  }

  static ArrayItem root(FileBytes store, byte[] head) {
    DataFile file = store.file();
    ByteOrder order = head[126] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    ByteCursor rest = new ByteCursor(file, store, order, HEADER, store.size());
    MatArrays arrays = new MatArrays(file, order);
    Map<String, Supplier<ArrayItem>> variables = new LinkedHashMap<>();
    for (int count = 0; rest.remaining() > 0; count++) {
      long type = rest.unsigned(4);
      long length = rest.unsigned(4);
      long start = rest.position();
      ByteCursor body = rest.part(length);
      if (type == COMPRESSED) {
        ByteSource bytes =
            new SequentialBytes(
                store,
                length,
                () -> SequentialBytes.inflating(store.stream(start, length), new Inflater()));
        ByteCursor inner = new ByteCursor(file, bytes, order, 0, length * ByteSource.MOST_PACKED);
        type = inner.unsigned(4);
        body = inner.part(inner.unsigned(4));
      }
      if (type != MATRIX || count == MAX_VARIABLES) {
        throw file.damaged("its variable at byte %s is corrupt".formatted(start));
      }
      MatArrays.Head variable = arrays.head(body);
      // The unnamed variable holds MATLAB's subsystem data.
      if (!variable.name().isEmpty()) {
        variables.put(variable.name(), once(() -> lazily(arrays, variable)));
      }
    }
    return ArrayItem.Fields.of(variables);
  }

  /**
   * Reads a variable. A cell array's cells are read on first access, so its length is known without
   * decompressing them.
   */
  private static ArrayItem lazily(MatArrays arrays, MatArrays.Head variable) {
    if (variable.kind() != MatArrays.CELL) {
      return arrays.item(variable, 0);
    }
    Supplier<List<ArrayItem>> cells = once(() -> arrays.children(variable, 1, 0));
    return new ArrayItem.Cells(arrays.count(variable, 1), i -> cells.get().get(i));
  }

  private static <T> Supplier<T> once(Supplier<T> supplier) {
    List<T> known = new ArrayList<>();
    return () -> {
      if (known.isEmpty()) {
        known.add(supplier.get());
      }
      return known.get(0);
    };
  }
}
