package org.eegsweep.datasets.formats.arrays;

import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/**
 * A pickle's strings. Bytes count as Latin-1 text, since Python 2 and protocols 0 to 2 do not tell
 * the two apart. A long string is an array's content, and stays in the file as a {@link Blob}.
 */
record PickleStrings(FileBytes store) {
  private static final int SHORT = 1 << 12;

  /** A long byte string that stays in the file. */
  record Blob(long length, ByteSource bytes) {}

  /** The encoding of a string in the pickle. */
  enum Coding {
    UTF8,
    /** Python 2's repr of a string, without its quotes. */
    ESCAPED,
    /**
     * Python's raw-unicode-escape: Latin-1, with other characters written as a backslash, u or U,
     * and hex digits.
     */
    RAW_UNICODE
  }

  Object raw(ByteCursor text) {
    return text.remaining() > SHORT
        ? new Blob(text.remaining(), text.rest())
        : new String(text.bytes((int) text.remaining()), StandardCharsets.ISO_8859_1);
  }

  Object decode(ByteCursor text, Coding coding) {
    long start = text.position();
    long packed = text.remaining();
    StringBuilder decoded = new StringBuilder();
    long length = 0;
    for (; text.remaining() > 0; length++) {
      int character = next(text, coding);
      if (length < SHORT) {
        decoded.appendCodePoint(Character.isValidCodePoint(character) ? character : '?');
      }
    }
    if (length <= SHORT) {
      return decoded.toString();
    }
    return new Blob(
        length,
        new SequentialBytes(
            store, packed, () -> stream(ByteCursor.at(store, start).part(packed), coding)));
  }

  /** Returns the rest of the line, and advances the cursor past the newline. */
  ByteCursor line(ByteCursor in) {
    long start = in.position();
    int last;
    do {
      last = in.next();
    } while (last != '\n');
    return ByteCursor.at(store, start).part(in.position() - start - 1);
  }

  /** Reads a line that holds a name or a number. */
  String word(ByteCursor in) {
    if (raw(line(in)) instanceof String word) {
      return word.strip();
    }
    throw store.file().damaged("a name or number in it has no end");
  }

  private InputStream stream(ByteCursor text, Coding coding) {
    return new BlockStream() {
      @Override
      public int read(byte[] into, int offset, int most) {
        int count = 0;
        for (; count < most && text.remaining() > 0; count++) {
          into[offset + count] = (byte) next(text, coding);
        }
        return count == 0 && most > 0 ? -1 : count;
      }
    };
  }

  private int next(ByteCursor in, Coding coding) {
    int first = in.next();
    if (coding == Coding.UTF8) {
      int more = first < 0xC0 ? 0 : first < 0xE0 ? 1 : first < 0xF0 ? 2 : 3;
      int character = more == 0 ? first : first & (0x3F >> more);
      for (int i = 0; i < more; i++) {
        character = (character << 6) | (in.next() & 0x3F);
      }
      return character;
    } else if (first != '\\') {
      return first;
    }
    int escape = in.next();
    return switch (escape) {
      case 'x' -> hex(in, 2);
      case 'u' -> hex(in, 4);
      case 'U' -> hex(in, 8);
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      default -> escape;
    };
  }

  private int hex(ByteCursor in, int digits) {
    int value = 0;
    for (int i = 0; i < digits; i++) {
      int digit = Character.digit(in.next(), 16);
      if (digit < 0) {
        throw store.file().damaged("a string in it is corrupt");
      }
      value = (value << 4) | digit;
    }
    return value;
  }
}
