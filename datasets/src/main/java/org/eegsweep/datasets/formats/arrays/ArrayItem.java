package org.eegsweep.datasets.formats.arrays;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * The common data model of MAT files, HDF5, NumPy's files and pickles. Nested items are read on
 * demand.
 */
sealed interface ArrayItem
    permits NumericArray, ArrayItem.Texts, ArrayItem.Cells, ArrayItem.Fields, ArrayItem.Other {
  /** The maximum number of elements in any item other than a signal. */
  int MAX_ELEMENTS = 1 << 22;

  ArrayItem EMPTY = new Cells(List.of());

  /** A string, the rows of a character matrix, or an array of strings. */
  record Texts(List<String> values) implements ArrayItem {
    /** Reads the rows of a column-major character matrix, and strips their padding. */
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

  /** An unsupported item. It causes an error only if it is used. */
  record Other(String what) implements ArrayItem {}
}
