package org.eegsweep.jobs.spec;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Origin;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Range;
import org.eegsweep.core.settings.Value;

/**
 * An entry of a spec's {@code analyses}: an analysis, the cells that it covers, and how it measures
 * them.
 *
 * @param type the analysis; by default the entry's name
 * @param firstTrials measures on all examples of the subject's first trials, on whichever side of
 *     the split, and not on the test examples
 */
public record AnalysisSpec(
    Optional<String> type,
    Optional<List<String>> variants,
    Optional<List<String>> subjects,
    @Default("all") Cells cells,
    @Range(min = 1) Optional<Integer> firstTrials,
    @Default("fir") Filter filter,
    @Default("own") Ends ends) {
  public static final AnalysisSpec DEFAULT =
      new AnalysisSpec(
          Optional.empty(),
          Optional.empty(),
          Optional.empty(),
          Cells.ALL,
          Optional.empty(),
          Filter.FIR,
          Ends.OWN);
  static final String KEY = "analyses";

  /** Which of a subject's cells are analysed. */
  public enum Cells {
    ALL,
    /** The first fold with the first seed. */
    FIRST
  }

  /** The filter of {@code low-pass}. */
  public enum Filter {
    FIR,
    BESSEL
  }

  /** Whose correct predictions choose the two ends of a morph. */
  public enum Ends {
    /** Each model's own. */
    OWN,
    /** Those that all chosen variants have in common. */
    SHARED
  }

  /** An entry with its name, and the place where it is written. */
  public record Entry(String name, AnalysisSpec settings, Origin origin) {}

  /** Reads a mapping from names to settings, or a list of names. */
  static List<Entry> allOf(Value.Section root) {
    Value written = root.entries().getOrDefault(KEY, new Value.Empty(root.origin()));
    Map<String, Value> entries = new LinkedHashMap<>();
    if (written instanceof Value.Section section) {
      entries.putAll(section.entries());
    } else if (!(written instanceof Value.Empty) && !isNone(written)) {
      for (Value name : written instanceof Value.Items list ? list.items() : List.of(written)) {
        entries.put(
            BoundSection.of(name, String.class, KEY).value(), new Value.Empty(name.origin()));
      }
    }
    return entries.entrySet().stream()
        .filter(each -> !isNone(each.getValue()))
        .map(each -> entry(each.getKey(), each.getValue()))
        .toList();
  }

  private static Entry entry(String name, Value body) {
    // The name becomes a file's, on any file system.
    if (!name.matches("[a-z0-9][a-z0-9_-]{0,63}")) {
      throw new BadInput(
              "Cannot name an analysis \"%s\". Use up to 64 lower-case letters, digits and hyphens."
                  .formatted(name))
          .at(body.origin());
    }
    Value section =
        body instanceof Value.Scalar
            ? new Value.Section(Map.of("type", body), body.origin())
            : body;
    return new Entry(
        name,
        BoundSection.of(section, AnalysisSpec.class, KEY + "." + name).value(),
        body.origin());
  }

  private static boolean isNone(Value value) {
    return value instanceof Value.Scalar scalar && scalar.text().equalsIgnoreCase("none");
  }
}
