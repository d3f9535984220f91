package org.eegsweep.datasets.formats.arrays;

import java.nio.ByteOrder;
import org.eegsweep.datasets.recording.DataFile;

/** Reads onwards through a stretch of bytes, and never past its end. */
final class ByteCursor {
  private final DataFile file;
  private final ByteSource bytes;
  private final ByteOrder order;
  private final long end;
  private final byte[] scratch = new byte[Long.BYTES];
  private long position;

  ByteCursor(DataFile file, ByteSource bytes, ByteOrder order, long position, long end) {
    this.file = file;
    this.bytes = bytes;
    this.order = order;
    this.position = position;
    this.end = end;
  }

  /** A little-endian cursor from this position to the end of the file. */
  static ByteCursor at(FileBytes store, long position) {
    store.require(position, 0);
    return new ByteCursor(store.file(), store, ByteOrder.LITTLE_ENDIAN, position, store.size());
  }

  long position() {
    return position;
  }

  long remaining() {
    return end - position;
  }

  /** What lies ahead, unread. */
  ByteSource rest() {
    return bytes.from(position);
  }

  ByteCursor skip(long count) {
    if (count < 0 || count > remaining()) {
      throw file.damaged("it is cut off, or a part of it claims more bytes than there are");
    }
    position += count;
    return this;
  }

  /** The next bytes as a cursor of their own. This one moves past them. */
  ByteCursor part(long count) {
    skip(count);
    return new ByteCursor(file, bytes, order, position - count, position);
  }

  byte[] bytes(int count) {
    skip(count);
    return bytes.read(position - count, count);
  }

  /** A whole number of up to 8 bytes. Only one of 8 can be negative. */
  long unsigned(int width) {
    skip(width);
    bytes.read(position - width, scratch, width);
    long value = 0;
    for (int i = 0; i < width; i++) {
      value = (value << 8) | (scratch[order == ByteOrder.BIG_ENDIAN ? i : width - 1 - i] & 0xFF);
    }
    return value;
  }

  int next() {
    return (int) unsigned(1);
  }
}
