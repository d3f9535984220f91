package org.eegsweep.datasets.formats.arrays;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.Inflater;
import java.util.zip.ZipException;

/** Reads a zip archive's central directory, which the JDK can do only for a local file. */
final class ZipDirectory {
  private static final String END = "PK\5\6";
  private static final int END_BYTES = 22;
  private static final int ENTRY = 0x02014b50;
  private static final int LOCATOR = 0x07064b50;
  private static final int LOCATOR_BYTES = 20;
  private static final long IN_ZIP64 = 0xFFFFFFFFL;
  private static final int STORED = 0;
  private static final int DEFLATED = 8;
  private static final int MAX_ENTRIES = 100_000;

  /** A file in the archive, whose local header is at {@code offset}. */
  record Entry(String name, int method, long crc, long size, long packed, long offset) {
    ByteCursor open(FileBytes store) {
      if (method != STORED && method != DEFLATED) {
        throw store.file().damaged(name + " is compressed in a way that NumPy does not use");
      }
      ByteCursor local = ByteCursor.at(store, offset).skip(26);
      long start = local.skip(local.unsigned(2) + local.unsigned(2)).position();
      store.require(start, packed);
      if (size < 0 || size > packed * (method == STORED ? 1 : ByteSource.MOST_PACKED)) {
        throw store.file().damaged(name + " claims more bytes than it can have");
      }
      ByteSource bytes =
          new SequentialBytes(store, packed, () -> checked(store.stream(start, packed)));
      return new ByteCursor(store.file(), bytes, java.nio.ByteOrder.LITTLE_ENDIAN, 0, size);
    }

    private InputStream checked(InputStream raw) {
      InputStream in = method == STORED ? raw : SequentialBytes.inflating(raw, new Inflater(true));
      CRC32 sum = new CRC32();
      return new BlockStream() {
        @Override
        public int read(byte[] into, int at, int most) throws IOException {
          int count = in.read(into, at, most);
          sum.update(into, at, Math.max(0, count));
          if (count < 0 && sum.getValue() != crc) {
            throw new ZipException("the checksum of " + name + " differs");
          }
          return count;
        }

        @Override
        public void close() throws IOException {
          in.close();
        }
      };
    }
  }

  private ZipDirectory() {}

  static boolean recognises(byte[] head) {
    return ArrayFile.starts(head, 0, "PK\3\4") || ArrayFile.starts(head, 0, END);
  }

  static List<Entry> entries(FileBytes store) {
    List<Entry> entries = new ArrayList<>();
    for (ByteCursor directory = directory(store); directory.remaining() > 0; ) {
      if (directory.unsigned(4) != ENTRY || entries.size() == MAX_ENTRIES) {
        throw store.file().damaged("its list of arrays is corrupt");
      }
      entries.add(entry(directory));
    }
    return entries;
  }

  private static ByteCursor directory(FileBytes store) {
    int length = (int) Math.min(store.size(), END_BYTES + 0xFFFF);
    byte[] tail = store.read(store.size() - length, length);
    int at = length - END_BYTES;
    while (at >= 0 && !ArrayFile.starts(tail, at, END)) {
      at--;
    }
    if (at < 0) {
      throw store.file().damaged("it is cut off before its list of arrays");
    }
    long end = store.size() - length + at;
    ByteCursor locator = ByteCursor.at(store, Math.max(0, end - LOCATOR_BYTES));
    boolean wide = locator.unsigned(4) == LOCATOR;
    ByteCursor place =
        wide
            ? ByteCursor.at(store, locator.skip(4).unsigned(8)).skip(40)
            : ByteCursor.at(store, end).skip(12);
    long size = place.unsigned(wide ? 8 : 4);
    return ByteCursor.at(store, place.unsigned(wide ? 8 : 4)).part(size);
  }

  private static Entry entry(ByteCursor in) {
    int method = (int) in.skip(6).unsigned(2);
    long crc = in.skip(4).unsigned(4);
    long packed = in.unsigned(4);
    long size = in.unsigned(4);
    int nameBytes = (int) in.unsigned(2);
    long extraBytes = in.unsigned(2);
    long commentBytes = in.unsigned(2);
    long offset = in.skip(8).unsigned(4);
    String name = new String(in.bytes(nameBytes), StandardCharsets.UTF_8);
    for (ByteCursor extras = in.part(extraBytes); extras.remaining() >= 4; ) {
      long id = extras.unsigned(2);
      ByteCursor extra = extras.part(extras.unsigned(2));
      if (id == 1) {
        size = size == IN_ZIP64 ? extra.unsigned(8) : size;
        packed = packed == IN_ZIP64 ? extra.unsigned(8) : packed;
        offset = offset == IN_ZIP64 ? extra.unsigned(8) : offset;
      }
    }
    in.skip(commentBytes);
    return new Entry(name, method, crc, size, packed, offset);
  }
}
