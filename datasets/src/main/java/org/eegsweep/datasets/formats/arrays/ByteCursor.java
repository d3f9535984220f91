package org.eegsweep.datasets.formats.arrays;

import java.nio.ByteOrder;
import org.eegsweep.datasets.recording.DataFile;

/** Reads sequentially through a range of bytes, and never past its end. */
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

  /** The bytes from the current position on. The cursor does not move. */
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

  /** Returns a cursor over the next {@code count} bytes, and advances this cursor past them. */
  ByteCursor part(long count) {
    skip(count);
    return new ByteCursor(file, bytes, order, position - count, position);
  }

  byte[] bytes(int count) {
    skip(count);
    return bytes.read(position - count, count);
  }

  /**
   * Reads an unsigned integer of up to 8 bytes. Only an 8-byte value can overflow to a negative.
   */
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
