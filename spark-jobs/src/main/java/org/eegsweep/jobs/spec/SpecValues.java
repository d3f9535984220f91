package org.eegsweep.jobs.spec;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Spelling;
import org.eegsweep.core.settings.Value;

/** Looks up a spec's values, and formats them for display. */
public final class SpecValues {
  private SpecValues() {}

  /** The value at a dotted path. */
  public static Optional<Value> at(Value root, String dotted) {
    Value found = root;
    for (String key : dotted.split("\\.", -1)) {
      found = found instanceof Value.Section section ? section.entries().get(key) : null;
    }
    return Optional.ofNullable(found);
  }

  /** Formats a value on one line, such as {@code [0, 4]} or {@code se(reduction=2)}. */
  public static String text(Value value) {
    if (value instanceof Value.Scalar scalar) {
      return scalar.text();
    } else if (value instanceof Value.Items list) {
      return list.items().stream()
          .map(SpecValues::text)
          .collect(Collectors.joining(", ", "[", "]"));
    } else if (value instanceof Value.Section section) {
      Map<String, Value> entries = new LinkedHashMap<>(section.entries());
      Value type = entries.remove("type");
      String rest =
          entries.entrySet().stream()
              .map(e -> e.getKey() + "=" + text(e.getValue()))
              .collect(Collectors.joining(", "));
      return type == null
          ? "{" + rest + "}"
          : text(type) + (rest.isEmpty() ? "" : "(" + rest + ")");
    }
    return "none";
  }

  /**
   * Formats a spec as YAML: one line for each top-level key, or for each nested key if a section
   * has several.
   */
  public static String yaml(Value.Section spec) {
    StringBuilder text = new StringBuilder();
    spec.entries()
        .forEach(
            (key, value) -> {
              if (value instanceof Value.Section section && section.entries().size() > 1) {
                text.append(key).append(":\n");
                section
                    .entries()
                    .entrySet()
                    .forEach(entry -> text.append("  ").append(flow(entry)).append('\n'));
              } else {
                text.append(flow(Map.entry(key, value))).append('\n');
              }
            });
    return text.toString();
  }

  private static String flow(Map.Entry<String, Value> entry) {
    return flow(new Value.Scalar(entry.getKey(), entry.getValue().origin()))
        + ": "
        + flow(entry.getValue());
  }

  private static String flow(Value value) {
    if (value instanceof Value.Items list) {
      return list.items().stream()
          .map(SpecValues::flow)
          .collect(Collectors.joining(", ", "[", "]"));
    } else if (value instanceof Value.Section section) {
      return section.entries().entrySet().stream()
          .sorted(Comparator.comparing(entry -> !entry.getKey().equals("type")))
          .map(SpecValues::flow)
          .collect(Collectors.joining(", ", "{", "}"));
    }
    return value instanceof Value.Scalar scalar
            && scalar.text().matches("(?i)(?!null$)-?[\\w/][\\w./-]*")
        ? scalar.text()
        : value.json();
  }

  /** Every setting under a section, by its dotted path. */
  public static SortedMap<String, String> flat(Value.Section section) {
    SortedMap<String, String> flat = new TreeMap<>();
    section
        .entries()
        .forEach(
            (key, entry) -> {
              if (entry instanceof Value.Section inner && !inner.entries().isEmpty()) {
                flat(inner).forEach((path, text) -> flat.put(key + "." + path, text));
              } else {
                flat.put(key, text(entry));
              }
            });
    return flat;
  }

  /** Returns the value as a mapping. An empty value counts as an empty mapping. */
  static Value.Section section(Value value, String what, String example) {
    if (value instanceof Value.Section section) {
      return section;
    } else if (value instanceof Value.Empty) {
      return new Value.Section(Map.of(), value.origin());
    }
    throw new BadInput(
            "Cannot read %s: it is not a mapping. Write it like %s.".formatted(what, example))
        .at(value.origin());
  }

  /** Refuses a change whose path starts with none of the known names. */
  static void checkNames(List<SettingChange> changes, List<String> known, String where) {
    for (SettingChange change : changes) {
      String name = change.path().get(0);
      if (!known.contains(name)) {
        throw new BadInput(
                "Unknown setting \"%s\"%s. %s".formatted(name, where, Spelling.hint(name, known)))
            .at(change.value().origin());
      }
    }
  }
}
