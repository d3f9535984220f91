package org.eegsweep.datasets.formats.text;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.ReadLimits;

/**
 * The sampling rate and the segments of a table's rows.
 *
 * @param starts the first row of each segment
 */
record TableTiming(double rate, List<Integer> starts, List<Header.Segment> segments) {
  private static final Pattern RATE =
      Pattern.compile(
          "(?i)\\b(?:sampl(?:e|ing)[ _]?(?:rate|freq(?:uency)?)|s?rate|sfreq|fs)\\b"
              + "(?: ?[(\\[]Hz[)\\]])?[\\s\":=,;]{1,9}(?:eeg_)?(\\d{1,7}(?:\\.\\d+|,\\d+(?= ?Hz))?) ?(kHz)?"
              + "|^time: ?(\\d{1,7}) ?Hz");
  private static final Pattern UNIT =
      Pattern.compile("(?i)(?:^|[ _(\\[])([muµn]?)s(?:ec)?[)\\]]?$");
  private static final double[] SCALES = {1, 1e-3, 1e-6, 1e-9};

  /** The sampling rate stated in a comment or title above the table. */
  static Optional<Double> stated(List<String> preamble) {
    return preamble.stream()
        .map(RATE::matcher)
        .filter(Matcher::find)
        .map(
            found ->
                Double.parseDouble(found.group(found.group(1) == null ? 3 : 1).replace(',', '.'))
                    * (found.group(2) == null ? 1 : 1000))
        .findFirst();
  }

  /**
   * Determines the sampling rate and finds the gaps.
   *
   * @param times each row's time stamp, or NaN if it has none; the array is overwritten
   * @param heading the name and the unit of the time stamp column
   */
  static TableTiming of(
      DataFile file,
      double[] times,
      String heading,
      Optional<Double> given,
      List<String> warnings) {
    given.ifPresent(rate -> ReadLimits.rate(file, rate));
    double step = fill(times) ? TimeStamps.step(times) : 0;
    if (!(step > 0)) {
      return unbroken(given.orElseThrow(() -> noRate(file, "it has no usable time stamps")), times);
    }
    double scale =
        given
            .map(rate -> nearestScale(step * rate))
            .orElseGet(() -> scale(file, heading, times, step));
    if (given.isPresent() && Math.abs(step * scale * given.get() - 1) > 0.05) {
      if (step != 1) {
        warnings.add(
            "The time stamps of %s do not fit %s Hz, and are ignored."
                .formatted(file.name(), given.get()));
      }
      return unbroken(given.get(), times);
    }
    double origin = times[0];
    Arrays.setAll(times, i -> (times[i] - origin) * scale);
    TimeStamps stamps = new TimeStamps(times, step * scale);
    ReadLimits.check(file, stamps.starts().size(), ReadLimits.EVENTS, "gaps");
    double rate = ReadLimits.rate(file, given.orElseGet(stamps::rate));
    return new TableTiming(rate, stamps.starts(), stamps.segments(rate));
  }

  /** A row's time in seconds from the first row. */
  double onset(int row) {
    int found = Collections.binarySearch(starts, row);
    int segment = found >= 0 ? found : -found - 2;
    return segments.get(segment).onset() + (row - starts.get(segment)) / rate;
  }

  private static TableTiming unbroken(double rate, double[] rows) {
    return new TableTiming(rate, List.of(0), List.of(new Header.Segment(0, rows.length / rate)));
  }

  /** Interpolates missing time stamps linearly. Returns false if fewer than two are known. */
  private static boolean fill(double[] times) {
    int[] known = IntStream.range(0, times.length).filter(i -> Math.abs(times[i]) < 1e20).toArray();
    if (known.length < 2) {
      return false;
    }
    int pair = 0;
    for (int i = 0; i < times.length; i++) {
      pair += pair + 2 < known.length && i > known[pair + 1] ? 1 : 0;
      int from = known[pair];
      int to = known[pair + 1];
      if (i != from && i != to) {
        times[i] = times[from] + (times[to] - times[from]) * (i - from) / (to - from);
      }
    }
    return true;
  }

  private static double nearestScale(double samples) {
    return SCALES[(int) Math.max(0, Math.min(3, Math.rint(Math.log10(samples) / 3)))];
  }

  /**
   * The seconds per time stamp unit, inferred from the heading, the magnitude of a Unix time, or
   * the step.
   */
  private static double scale(DataFile file, String heading, double[] times, double step) {
    Matcher unit = UNIT.matcher(heading.strip());
    if (unit.find()) {
      String prefix = unit.group(1).toLowerCase(Locale.ROOT).replace('µ', 'u');
      return SCALES[List.of("", "m", "u", "n").indexOf(prefix)];
    } else if (times[0] > 1e9 && times[0] < 1e19 && (Math.log10(times[0]) % 3) < 0.5) {
      return nearestScale(times[0] / 1e9);
    } else if (step < 0.1) {
      return 1;
    }
    throw noRate(file, "its time stamps are " + (float) step + " apart, in an unknown unit");
  }

  private static BadInput noRate(DataFile file, String why) {
    return new BadInput(
            "Cannot tell the rate of %s: %s. Set rate, in Hz.".formatted(file.name(), why))
        .about("rate");
  }
}
