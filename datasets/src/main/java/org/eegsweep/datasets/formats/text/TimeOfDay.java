package org.eegsweep.datasets.formats.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses times of day, with or without a date before them. */
final class TimeOfDay {
  static final double DAY = 86_400;

  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(?:[-./\\d]{6,10}[ T])?(\\d\\d?):(\\d\\d):(\\d\\d(?:[.,]\\d{1,12})?)"
              + " ?(?:([AP])M|Z|UTC|[-+]\\d\\d:?\\d\\d)?");

  private TimeOfDay() {}

  /** Seconds since midnight, or NaN. */
  static double seconds(String cell) {
    Matcher time = TIME.matcher(cell);
    if (!time.matches()) {
      return Double.NaN;
    }
    int hours = Integer.parseInt(time.group(1));
    if (time.group(4) != null) {
      hours = hours % 12 + (time.group(4).equalsIgnoreCase("P") ? 12 : 0);
    }
    return hours * 3600
        + Integer.parseInt(time.group(2)) * 60
        + Double.parseDouble(time.group(3).replace(',', '.'));
  }
}
