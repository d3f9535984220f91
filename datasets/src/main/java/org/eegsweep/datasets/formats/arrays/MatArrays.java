package org.eegsweep.datasets.formats.arrays;

import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.recording.DataFile;

/**
 * Parses the arrays within a MAT v5 variable. A compressed variable can only be read sequentially,
 * so it is parsed in one pass: small arrays are kept in memory, and for a large array only its
 * position.
 */
final class MatArrays {
  static final int CELL = 1;

  private static final int STRUCT = 2;
  private static final int CHAR = 4;
  private static final int DOUBLE = 6;
  private static final int UINT64 = 15;
  private static final int OPAQUE = 17;
  private static final int COMPLEX = 0x800;
  private static final int UTF8 = 16;
  private static final int TAG = 8;
  private static final int MAX_DEPTH = 32;
  private static final int SMALL = 1 << 16;

  /**
   * The memory limit for the arrays kept from one file; {@code OVERHEAD} estimates the bytes of
   * bookkeeping for each.
   */
  private static final long MAX_KEPT = 1L << 29;

  private static final int OVERHEAD = 160;

  /** An array's header, with a cursor positioned at its content. */
  record Head(int flags, int[] shape, String name, ByteCursor content) {
    int kind() {
      return flags & 0xFF;
    }
  }

  private record Element(int type, ByteCursor data) {}

  private final DataFile file;
  private final ByteOrder order;
  private long kept;

  MatArrays(DataFile file, ByteOrder order) {
    this.file = file;
    this.order = order;
  }

  Head head(ByteCursor in) {
    int flags = (int) element(in).data().unsigned(4);
    int[] shape = {1, 1};
    if ((flags & 0xFF) != OPAQUE) {
      ByteCursor lengths = element(in).data();
      if (lengths.remaining() < 4 || lengths.remaining() > 4 * NumericArray.MAX_AXES) {
        throw file.damaged("the shape of an array is corrupt");
      }
      shape = new int[(int) lengths.remaining() / 4];
      Arrays.setAll(shape, axis -> (int) lengths.unsigned(4));
    }
    ByteCursor name = element(in).data();
    return new Head(flags, shape, name(name, name.remaining()), in);
  }

  ArrayItem item(Head head, int depth) {
    keep(OVERHEAD);
    if (depth > MAX_DEPTH) {
      return new ArrayItem.Other("something nested too deeply");
    } else if (head.kind() == CELL) {
      return new ArrayItem.Cells(children(head, 1, depth));
    } else if (head.kind() == STRUCT) {
      return struct(head, depth);
    } else if (head.kind() != CHAR && (head.kind() < DOUBLE || head.kind() > UINT64)) {
      return new ArrayItem.Other("a sparse array or a MATLAB object");
    } else if ((head.flags() & COMPLEX) != 0) {
      return new ArrayItem.Other("complex numbers");
    } else if (NumericArray.count(head.shape()) == 0 && head.kind() == CHAR) {
      return ArrayItem.EMPTY;
    }
    return head.kind() == CHAR ? characters(head) : numbers(head);
  }

  /** The number of child arrays, given that each element has {@code each} of them. */
  int count(Head head, int each) {
    double count = NumericArray.count(head.shape()) * each;
    if (!(count <= ArrayItem.MAX_ELEMENTS) || count * TAG > (double) head.content().remaining()) {
      throw file.damaged("a cell array or struct claims more elements than it can have");
    }
    return (int) count;
  }

  List<ArrayItem> children(Head head, int each, int depth) {
    List<ArrayItem> items = new ArrayList<>();
    for (int left = count(head, each); left > 0; left--) {
      ByteCursor child = element(head.content()).data();
      keep(TAG);
      items.add(child.remaining() == 0 ? ArrayItem.EMPTY : item(head(child), depth + 1));
    }
    return items;
  }

  private ArrayItem struct(Head head, int depth) {
    long width = element(head.content()).data().unsigned(4);
    ByteCursor table = element(head.content()).data();
    List<String> names = new ArrayList<>();
    while (width > 0 && table.remaining() > 0) {
      keep(OVERHEAD + width);
      names.add(name(table, width));
    }
    int each = names.size();
    List<ArrayItem> values = children(head, each, depth);
    ArrayItem.Cells structs =
        new ArrayItem.Cells(
            values.size() / Math.max(1, each),
            i -> new ArrayItem.Fields(names, field -> values.get(i * each + field)));
    return structs.count() == 1 ? structs.items().apply(0) : structs;
  }

  private ArrayItem characters(Head head) {
    Element element = element(head.content());
    ByteCursor data = element.data();
    if (data.remaining() > ArrayItem.MAX_ELEMENTS) {
      return new ArrayItem.Other("a very long text");
    }
    keep(
        2 * data.remaining()
            + (long) OVERHEAD * Math.min(head.shape()[0] & Integer.MAX_VALUE, data.remaining()));
    int[] codes;
    if (element.type() == UTF8) {
      byte[] bytes = data.bytes((int) data.remaining());
      codes = new String(bytes, StandardCharsets.UTF_8).codePoints().toArray();
    } else {
      int width = type(element).width();
      codes = new int[(int) data.remaining() / width];
      Arrays.setAll(codes, i -> (int) data.unsigned(width));
    }
    return ArrayItem.Texts.ofMatrix(codes, head.shape()[0]);
  }

  // MATLAB stores whole numbers in the narrowest type that holds them, whatever their class.
  private ArrayItem numbers(Head head) {
    Element element = element(head.content());
    NumberType type = type(element);
    long length = element.data().remaining();
    if (NumericArray.count(head.shape()) * type.width() != (double) length) {
      throw file.damaged(
          "an array of shape %s has %s bytes".formatted(Arrays.toString(head.shape()), length));
    }
    ByteSource bytes = element.data().rest();
    if (length <= SMALL) {
      keep(length);
      bytes = ByteSource.of(element.data().bytes((int) length));
    }
    return new NumericArray(
        head.shape(), NumericArray.columnMajor(head.shape().length), type, order, bytes);
  }

  private NumberType type(Element element) {
    return switch (element.type()) {
      case 1 -> NumberType.INT8;
      case 2 -> NumberType.UINT8;
      case 3 -> NumberType.INT16;
      case 4, 17 -> NumberType.UINT16;
      case 5 -> NumberType.INT32;
      case 6, 18 -> NumberType.UINT32;
      case 7 -> NumberType.FLOAT32;
      case 9 -> NumberType.FLOAT64;
      case 12 -> NumberType.INT64;
      case 13 -> NumberType.UINT64;
      default -> throw file.damaged("an array has the unknown type " + element.type());
    };
  }

  /**
   * Reads a data element. In the small element format, up to four bytes of data are packed into the
   * tag. All other elements are padded to a multiple of eight bytes.
   */
  private Element element(ByteCursor in) {
    long tag = in.unsigned(4);
    if (tag >> 16 != 0) {
      return new Element((int) (tag & 0xFFFF), in.part(4).part(tag >> 16));
    }
    long length = in.unsigned(4);
    ByteCursor data = in.part(length);
    in.skip(Math.min(in.remaining(), -length & 7));
    return new Element((int) tag, data);
  }

  private String name(ByteCursor in, long width) {
    if (width > 1024) {
      throw file.damaged("the name of an array is corrupt");
    }
    String text = new String(in.bytes((int) width), StandardCharsets.UTF_8);
    return text.indexOf(0) < 0 ? text : text.substring(0, text.indexOf(0));
  }

  private void keep(long bytes) {
    kept += bytes;
    if (kept > MAX_KEPT) {
      throw new BadInput(
          "Cannot read %s: it has more than 512 MiB of small arrays. Save only what is needed."
              .formatted(file.name()));
    }
  }
}
