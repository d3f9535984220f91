package org.eegsweep.core;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.stream.IntStream;

/** Decodes text in any of the encodings that editors and spreadsheets usually save. */
public final class TextDecoder {
  private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
  private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  private TextDecoder() {}

  /** The text with no byte-order mark, and with {@code \n} for every line end. */
  public static String decode(byte[] bytes) {
    Charset charset = charset(bytes);
    boolean cutShort = charset.equals(UTF_8) && !isUtf8(bytes, Ending.WHOLE);
    String text = new String(bytes, cutShort ? WINDOWS : charset);
    int start = 0;
    while (text.startsWith("\uFEFF", start)) {
      start++;
    }
    return text.substring(start).replace("\r\n", "\n").replace('\r', '\n');
  }

  /**
   * Detects the encoding from a file's first bytes: the one that its byte-order mark names, UTF-16
   * if exactly one of the first two bytes is zero, UTF-8 if the bytes are valid as such, and
   * otherwise Windows-1252.
   */
  public static Charset charset(byte[] head) {
    if (starts(head, 0xFF, 0xFE, 0, 0)) {
      return UTF_32LE;
    } else if (starts(head, 0, 0, 0xFE, 0xFF)) {
      return UTF_32BE;
    } else if (starts(head, 0xFF, 0xFE) || (head.length > 1 && head[0] != 0 && head[1] == 0)) {
      return UTF_16LE;
    } else if (starts(head, 0xFE, 0xFF) || (head.length > 1 && head[0] == 0 && head[1] != 0)) {
      return UTF_16BE;
    }
    return isUtf8(head, Ending.OPEN) ? UTF_8 : WINDOWS;
  }

  private enum Ending {
    WHOLE,
    /** The bytes may stop in the middle of a character. */
    OPEN
  }

  private static boolean isUtf8(byte[] bytes, Ending ending) {
    return !UTF_8
        .newDecoder()
        .decode(ByteBuffer.wrap(bytes), CharBuffer.allocate(bytes.length), ending == Ending.WHOLE)
        .isError();
  }

  private static boolean starts(byte[] bytes, int... mark) {
    return bytes.length >= mark.length
        && IntStream.range(0, mark.length).allMatch(i -> (bytes[i] & 0xFF) == mark[i]);
  }
}
