package org.eegsweep.datasets.formats.text;

import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.function.Predicate;
import org.eegsweep.core.TextDecoder;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.ReadLimits;

/** Reads a text file line by line, in whatever encoding and with whatever line ends it has. */
public final class LineReader {
  private static final int MAX_LENGTH = 1 << 24;

  /**
   * A line, numbered from 1. {@code ended} is false only for a last line with no line terminator.
   */
  public record Line(int number, String text, boolean ended) {}

  private LineReader() {}

  /** Passes each line to {@code more}, until it returns false. */
  public static void scan(DataFile file, Predicate<Line> more) {
    Charset charset = TextDecoder.charset(file.head(4));
    // Unless the file is UTF-16 or UTF-32, its encoding may only show far into it, so each line's
    // encoding is detected separately.
    Charset outer = charset.name().matches("UTF-(16|32).*") ? charset : StandardCharsets.ISO_8859_1;
    file.read(
        in -> {
          Reader reader = new InputStreamReader(in, outer);
          StringBuilder text = new StringBuilder();
          char[] buffer = new char[1 << 14];
          int number = 0;
          char last = 0;
          for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
            int from = 0;
            for (int i = 0; i < count; i++) {
              char c = buffer[i];
              if (c == '\r' || c == '\n') {
                text.append(buffer, from, i - from);
                from = i + 1;
                if ((c == '\r' || last != '\r')
                    && !more.test(new Line(++number, take(text, outer), true))) {
                  return false;
                }
              }
              last = c;
            }
            text.append(buffer, from, count - from);
            ReadLimits.check(file, text.length(), MAX_LENGTH, "characters in a line");
          }
          return text.length() > 0 && more.test(new Line(++number, take(text, outer), false));
        });
  }

  /** Whether a file that starts with these bytes holds text. */
  public static boolean isText(byte[] head) {
    String text = new String(head, TextDecoder.charset(head));
    return text.chars()
        .limit(1024)
        .allMatch(c -> c >= ' ' || c == 0x1A || Character.isWhitespace(c));
  }

  private static String take(StringBuilder builder, Charset outer) {
    String text = builder.toString();
    builder.setLength(0);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c > 127 || c == 0x1A) {
        String decoded =
            outer.equals(StandardCharsets.ISO_8859_1)
                ? TextDecoder.decode(text.getBytes(outer))
                : text;
        return decoded
            .replaceAll("[\\uFEFF\\u200B\\x1A]", "")
            .replaceAll("[\\u00A0\\u202F]", " ")
            .replace('\u2212', '-');
      }
    }
    return text;
  }
}
