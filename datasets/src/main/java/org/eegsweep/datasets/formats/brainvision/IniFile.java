package org.eegsweep.datasets.formats.brainvision;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eegsweep.core.TextDecoder;
import org.eegsweep.datasets.formats.text.DecimalMark;
import org.eegsweep.datasets.formats.text.LineReader;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.ReadLimits;

/** The settings of a BrainVision header or marker file, by section and key in lower case. */
record IniFile(DataFile file, Map<String, Map<String, String>> sections) {
  private static final int MAX_BYTES = 1 << 26;
  private static final Pattern MARK =
      Pattern.compile("(?i)\\s*Brain ?Vision[^\\n]{0,60}?(Header|Marker) File");

  static IniFile of(DataFile file) {
    ReadLimits.check(file, (double) file.size(), MAX_BYTES, "bytes");
    Map<String, Map<String, String>> sections = new HashMap<>();
    String[] section = {""};
    LineReader.scan(
        file,
        line -> {
          String text = line.text().strip();
          int equals = text.indexOf('=');
          if (text.startsWith("[") && text.endsWith("]")) {
            section[0] = text.substring(1, text.length() - 1).toLowerCase(Locale.ROOT);
            sections.putIfAbsent(section[0], new LinkedHashMap<>());
          } else if (equals > 0 && !text.startsWith(";")) {
            sections
                .computeIfAbsent(section[0], name -> new LinkedHashMap<>())
                .put(
                    text.substring(0, equals).strip().toLowerCase(Locale.ROOT),
                    text.substring(equals + 1).strip());
          }
          return true;
        });
    return new IniFile(file, sections);
  }

  /** Whether these first bytes start a file of the given {@code kind}, "Header" or "Marker". */
  static boolean is(String kind, byte[] head) {
    Matcher mark =
        MARK.matcher(TextDecoder.decode(Arrays.copyOf(head, Math.min(head.length, 200))));
    return mark.lookingAt() && mark.group(1).equalsIgnoreCase(kind);
  }

  /** The fields of an entry, padded with empty ones. A comma within a field is written \1. */
  static List<String> fields(String entry) {
    return Stream.of((entry + ",,,,").split(",", -1))
        .map(f -> f.replace("\\1", ",").strip())
        .toList();
  }

  Map<String, String> section(String name) {
    return sections.getOrDefault(name.toLowerCase(Locale.ROOT) + " infos", Map.of());
  }

  String text(String section, String key, String fallback) {
    String value = section(section).getOrDefault(key.toLowerCase(Locale.ROOT), "");
    return value.isEmpty() ? fallback : value;
  }

  /** Whether a setting has the given value, ignoring case. An absent setting counts as empty. */
  boolean says(String section, String key, String value) {
    return text(section, key, "").equalsIgnoreCase(value);
  }

  double number(String text, String what) {
    double value = DecimalMark.EITHER.parse(text);
    if (!Double.isFinite(value)) {
      throw file.damaged("its %s is \"%s\", which is no number".formatted(what, text));
    }
    return value;
  }

  /** Reads a non-negative integer setting, which is 0 if absent. */
  int count(String section, String key) {
    double value = number(text(section, key, "0"), key);
    if (value < 0 || value > Integer.MAX_VALUE || value != Math.rint(value)) {
      throw file.damaged("its %s cannot be %s".formatted(key, text(section, key, "")));
    }
    return (int) value;
  }
}
