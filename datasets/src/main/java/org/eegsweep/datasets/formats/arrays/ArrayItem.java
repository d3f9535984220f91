package org.eegsweep.datasets.formats.arrays;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** What MAT files, HDF5, NumPy's files and pickles all come down to. Parts are read on demand. */
sealed interface ArrayItem
    permits NumericArray, ArrayItem.Texts, ArrayItem.Cells, ArrayItem.Fields, ArrayItem.Other {
  /** The most elements in anything but a signal. */
  int MAX_ELEMENTS = 1 << 22;

  ArrayItem EMPTY = new Cells(List.of());

  /** A string, the rows of a character matrix, or an array of strings. */
  record Texts(List<String> values) implements ArrayItem {
    /** From a column-major matrix of characters, whose rows are padded. */
    static Texts ofMatrix(int[] characters, int rows) {
      int count = characters.length == 0 ? 0 : Math.max(1, Math.min(rows, characters.length));
      List<String> values = new ArrayList<>();
      for (int row = 0; row < count; row++) {
        StringBuilder text = new StringBuilder();
        for (int i = row; i < characters.length; i += count) {
          if (characters[i] != 0) {
            text.appendCodePoint(Character.isValidCodePoint(characters[i]) ? characters[i] : '?');
          }
        }
        values.add(text.toString().stripTrailing());
      }
      return new Texts(values);
    }
  }

  /** A cell array, a struct array, a list or a tuple. */
  record Cells(int count, IntFunction<ArrayItem> items) implements ArrayItem {
    Cells(List<ArrayItem> items) {
      this(items.size(), items::get);
    }
  }

  /** A struct, a group, a dict, or the variables of a file. */
  record Fields(List<String> names, IntFunction<ArrayItem> items) implements ArrayItem {
    static Fields of(Map<String, Supplier<ArrayItem>> parts) {
      List<Supplier<ArrayItem>> suppliers = List.copyOf(parts.values());
      return new Fields(List.copyOf(parts.keySet()), i -> suppliers.get(i).get());
    }
  }

  /** Something that is not read, and is a fault only if it is needed. */
  record Other(String what) implements ArrayItem {}
}
