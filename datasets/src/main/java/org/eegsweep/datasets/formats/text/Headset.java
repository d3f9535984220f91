package org.eegsweep.datasets.formats.text;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.recording.DataFile;

/**
 * What a headset's table leaves unsaid.
 *
 * @param roles the role of each column of a table with no header; empty if the names tell
 * @param unit the electrodes' unit, or empty
 */
record Headset(Map<Integer, Use> roles, String unit, Optional<Double> rate, Optional<String> note) {
  /** What a column with no name holds, if it is no electrode. */
  enum Use {
    TIME,
    MARKERS,
    OTHER
  }

  private static final Headset UNKNOWN =
      new Headset(Map.of(), "", Optional.empty(), Optional.empty());
  private static final Headset IN_MICROVOLTS =
      new Headset(Map.of(), "µV", Optional.empty(), Optional.empty());
  private static final Pattern MUSE = Pattern.compile("(?i)(RAW_)?(TP9|AF7|AF8|TP10)");
  private static final Optional<Double> UNICORN_RATE = Optional.of(250.0);
  private static final int UNICORN_COLUMNS = 17;
  private static final int UNICORN_ELECTRODES = 8;

  /**
   * By the number of columns, the electrodes that follow the counter in BrainFlow 5.24's table, for
   * the commonest board of that width.
   */
  private static final Map<Integer, Integer> BRAINFLOW =
      Map.ofEntries(
          Map.entry(7, 4),
          Map.entry(8, 4),
          Map.entry(11, 8),
          Map.entry(12, 8),
          Map.entry(13, 8),
          Map.entry(14, 8),
          Map.entry(15, 4),
          Map.entry(22, 16),
          Map.entry(24, 8),
          Map.entry(25, 4),
          Map.entry(27, 23),
          Map.entry(32, 16),
          Map.entry(34, 24),
          Map.entry(35, 32),
          Map.entry(36, 32),
          Map.entry(38, 32),
          Map.entry(62, 32),
          Map.entry(70, 64),
          Map.entry(94, 64),
          Map.entry(131, 128));

  /** BrainFlow's table for a Unicorn starts with the electrodes. */
  private static final int BRAINFLOW_UNICORN = 19;

  static Headset of(DataFile file, CsvDialect dialect, List<String> names) {
    if (dialect.isOpenBci()
        || names.contains("EEG.Counter")
        || (names.stream().filter(MUSE.asMatchPredicate()).count() == 4
            && names.stream().noneMatch("Cz"::equalsIgnoreCase))) {
      return IN_MICROVOLTS;
    } else if (names.stream().anyMatch(name -> Labels.fold(name).equals("validationindicator"))) {
      return new Headset(Map.of(), "µV", UNICORN_RATE, Optional.empty());
    }
    int width = names.size();
    // BrainFlow's examples save the table through pandas, whose header numbers the columns, and
    // which may add an unnamed first one.
    if (width < 4 || !names.stream().allMatch(name -> name.matches("\\d*|index"))) {
      return UNKNOWN;
    }
    int index = names.get(0).isEmpty() ? 1 : 0;
    if (within(dialect, width - 2, 1e9, 1e10)
        && (width - index == BRAINFLOW_UNICORN || BRAINFLOW.containsKey(width - index))) {
      int first = index + (width - index == BRAINFLOW_UNICORN ? 0 : 1);
      Map<Integer, Use> roles =
          others(width, first, BRAINFLOW.getOrDefault(width - index, UNICORN_ELECTRODES));
      roles.putAll(Map.of(width - 2, Use.TIME, width - 1, Use.MARKERS));
      return taken("BrainFlow's", roles, "µV", Optional.empty());
    } else if (within(dialect, width - 1, 1e12, 1e13)
        && Set.of(10, 13, 22, 25, 34, 37).contains(width)
        && within(dialect, width - 2, 0, 1e9)) {
      // Neuroelectrics' .easy has 8, 20 or 32 electrodes, perhaps three accelerations, the marker,
      // and the time in ms.
      Map<Integer, Use> roles = others(width, 0, width - (width % 12 == 1 ? 5 : 2));
      roles.putAll(Map.of(width - 2, Use.MARKERS, width - 1, Use.TIME));
      return file.base().matches("(?i).*\\.easy")
          ? taken("Neuroelectrics'", roles, "nV", Optional.empty())
          : UNKNOWN;
    } else if ((width == UNICORN_COLUMNS || width == UNICORN_COLUMNS + 1)
        && within(dialect, 14, 0, 101)
        && counts(dialect, 15)
        && within(dialect, 16, 0, 1.5)) {
      Map<Integer, Use> roles = others(width, 0, UNICORN_ELECTRODES);
      roles.replace(UNICORN_COLUMNS, Use.MARKERS);
      return taken("a Unicorn's", roles, "µV", UNICORN_RATE);
    }
    return UNKNOWN;
  }

  boolean uses(int column, Use use) {
    return roles.get(column) == use;
  }

  private static Headset taken(
      String whose, Map<Integer, Use> roles, String unit, Optional<Double> rate) {
    return new Headset(
        roles,
        unit,
        rate,
        Optional.of(
            "The columns of a table have no names, and are read as %s. If that is wrong, set electrodes and markers."
                .formatted(whose)));
  }

  private static Map<Integer, Use> others(int width, int first, int electrodes) {
    return IntStream.range(0, width)
        .filter(column -> column < first || column >= first + electrodes)
        .boxed()
        .collect(Collectors.toMap(column -> column, column -> Use.OTHER));
  }

  private static boolean within(CsvDialect dialect, int column, double least, double above) {
    return numbers(dialect, column).allMatch(value -> value >= least && value < above);
  }

  private static boolean counts(CsvDialect dialect, int column) {
    double[] values = numbers(dialect, column).toArray();
    return IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1]);
  }

  /** The last of the first rows is left out, since it may be cut off. */
  private static DoubleStream numbers(CsvDialect dialect, int column) {
    return dialect.rows().stream()
        .limit(Math.max(1, dialect.rows().size() - 1))
        .mapToDouble(row -> dialect.decimal().parse(RowScanner.cell(row, column)));
  }
}
