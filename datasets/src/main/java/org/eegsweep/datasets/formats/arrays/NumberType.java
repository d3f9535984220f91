package org.eegsweep.datasets.formats.arrays;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.stream.Stream;

/** The storage type of an array's elements. */
enum NumberType {
  INT8('i', 1),
  UINT8('u', 1),
  INT16('i', 2),
  UINT16('u', 2),
  INT32('i', 4),
  UINT32('u', 4),
  INT64('i', 8),
  UINT64('u', 8),
  FLOAT16('f', 2),
  FLOAT32('f', 4),
  FLOAT64('f', 8);

  private final char kind;
  private final int width;

  NumberType(char kind, int width) {
    this.kind = kind;
    this.width = width;
  }

  /** Looks up a type by NumPy's kind letter (i, u or f) and its width in bytes. */
  static Optional<NumberType> of(char kind, int width) {
    return Stream.of(values()).filter(t -> t.kind == kind && t.width == width).findFirst();
  }

  int width() {
    return width;
  }

  double get(ByteBuffer bytes, int index) {
    int at = index * width;
    return switch (this) {
      case INT8 -> bytes.get(at);
      case UINT8 -> bytes.get(at) & 0xFF;
      case INT16 -> bytes.getShort(at);
      case UINT16 -> bytes.getChar(at);
      case INT32 -> bytes.getInt(at);
      case UINT32 -> (double) Integer.toUnsignedLong(bytes.getInt(at));
      case INT64 -> (double) bytes.getLong(at);
      case UINT64 -> (double) bytes.getLong(at) + (bytes.getLong(at) < 0 ? 0x1p64 : 0);
      case FLOAT16 -> half(bytes.getChar(at));
      case FLOAT32 -> bytes.getFloat(at);
      case FLOAT64 -> bytes.getDouble(at);
    };
  }

  private static double half(int bits) {
    int exponent = (bits >> 10) & 31;
    int fraction = bits & 1023;
    double size =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 31 -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb(1024.0 + fraction, exponent - 25);
        };
    return bits >> 15 == 0 ? size : -size;
  }
}
