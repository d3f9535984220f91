package org.eegsweep.datasets.formats.binary;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.regex.Pattern;
import org.eegsweep.core.TextDecoder;
import org.eegsweep.datasets.recording.DataFile;

/** The header of an EDF, BDF or GDF file. */
record HeaderFields(DataFile file, ByteBuffer bytes) {
  /** The size in bytes of the fixed header, and of each signal's header. */
  static final int BLOCK = 256;

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?");

  /** Reads the fixed header and the headers of the given number of signals. */
  static HeaderFields read(DataFile file, int signals) {
    int length = BLOCK * (signals + 1);
    if (file.size() < length) {
      throw file.damaged("it is cut off within its header");
    }
    return new HeaderFields(
        file, ByteBuffer.wrap(file.head(length)).order(ByteOrder.LITTLE_ENDIAN));
  }

  /**
   * The byte offset of a signal's field. The header stores one field for all signals, then the next
   * field.
   */
  int place(int column, int width, int signal) {
    return BLOCK + column * (bytes.capacity() / BLOCK - 1) + width * signal;
  }

  String text(int at, int width) {
    int end = at;
    while (end < at + width && bytes.get(end) != 0) {
      end++;
    }
    byte[] text = new byte[end - at];
    bytes.get(at, text);
    return TextDecoder.decode(text).strip();
  }

  double binary(int at, SampleType type) {
    return type.at(bytes, at);
  }

  double number(int at, int width, String what) {
    String text = text(at, width).replace(',', '.');
    if (!NUMBER.matcher(text).matches()) {
      throw file.damaged("the %s is \"%s\", which is no number".formatted(what, text));
    }
    return Double.parseDouble(text);
  }

  int whole(int at, int width, String what, int least, int most) {
    double value = number(at, width, what);
    if (value < least || value > most || value != Math.rint(value)) {
      throw file.damaged("the %s cannot be %s".formatted(what, text(at, width)));
    }
    return (int) value;
  }
}
