package org.eegsweep.datasets.formats.arrays;

/** Bytes that are read on demand. Sequential reads are always cheap. */
interface ByteSource {
  /** Deflate's maximum compression ratio, which bounds how much data a file can hold. */
  int MOST_PACKED = 1032;

  /** Fills the start of {@code into}, or throws a {@code BadInput} if there are too few bytes. */
  void read(long at, byte[] into, int count);

  default byte[] read(long at, int count) {
    byte[] bytes = new byte[count];
    read(at, bytes, count);
    return bytes;
  }

  default ByteSource from(long offset) {
    return (at, into, count) -> read(offset + at, into, count);
  }

  static ByteSource of(byte[] bytes) {
    return (at, into, count) -> System.arraycopy(bytes, (int) at, into, 0, count);
  }
}
