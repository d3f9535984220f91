package org.eegsweep.jobs.spec;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Origin;
import org.eegsweep.core.Spelling;
import org.eegsweep.core.settings.Value;
import org.eegsweep.core.settings.Yaml;
import org.jspecify.annotations.Nullable;

/** A value for the setting at a path, from a spec, a variant, a grid point or {@code --set}. */
public record SettingChange(List<String> path, Value value) {
  private static final String TYPE = "type";

  /** Mappings that an override replaces whole, since merging them key by key makes no sense. */
  private static final Set<String> WHOLE =
      Set.of(
          "variants",
          "grid",
          "ablate",
          "search.space",
          "data.events",
          "split.test",
          "split.validation");

  /** Reads {@code path=value}, whose value is YAML. */
  public static SettingChange parse(String option) {
    int equals = option.indexOf('=');
    if (equals < 0) {
      throw new BadInput(
          "Cannot read --set " + option + ". Write it as path=value, such as training.epochs=5.");
    }
    String path = option.substring(0, equals).strip();
    return of(path, Yaml.parse(option.substring(equals + 1), "--set " + path));
  }

  static SettingChange of(String dotted, Value value) {
    List<String> path = Stream.of(dotted.split("\\.", -1)).map(String::strip).toList();
    if (path.contains("") || path.size() > Yaml.MAX_DEPTH) {
      throw new BadInput(
              "Cannot read \"%s\" as a setting's path. Join at most %s names with dots, as in training.epochs."
                  .formatted(dotted, Yaml.MAX_DEPTH))
          .at(value.origin());
    }
    return new SettingChange(path, value);
  }

  /** A change for each entry, whose key may be dotted. */
  static List<SettingChange> allOf(Value.Section section) {
    return section.entries().entrySet().stream().map(e -> of(e.getKey(), e.getValue())).toList();
  }

  /**
   * Applies the changes with the shortest paths first, and a {@code type} before its sibling keys,
   * since a new type resets its section. The order of the keys therefore does not matter.
   */
  static Value.Section apply(List<SettingChange> changes, Value.Section root) {
    Value.Section result = root;
    for (SettingChange change :
        changes.stream().sorted(Comparator.comparingInt(SettingChange::depth)).toList()) {
      result = change.descend(result, 0);
    }
    return result;
  }

  public String dotted() {
    return String.join(".", path);
  }

  /** Flattens this change into one change for each value that is not a mapping of settings. */
  Stream<SettingChange> leaves() {
    if (!(value instanceof Value.Section section) || WHOLE.contains(dotted())) {
      return Stream.of(this);
    }
    return allOf(section).stream().map(inner -> inner.under(path)).flatMap(SettingChange::leaves);
  }

  SettingChange under(List<String> outer) {
    return new SettingChange(Stream.concat(outer.stream(), path.stream()).toList(), value);
  }

  private int depth() {
    return 2 * path.size() - (path.get(path.size() - 1).equals(TYPE) ? 1 : 0);
  }

  private Value.Section descend(@Nullable Value old, int from) {
    Value.Section section = opened(old, value.origin());
    // Variant names and grid keys may contain dots, so match the longest key first.
    int to = path.size();
    while (to > from + 1 && !section.entries().containsKey(join(from, to))) {
      to--;
    }
    String key = join(from, to);
    if (to == path.size() && key.equals(TYPE)) {
      return merged(section, new Value.Section(Map.of(TYPE, value), value.origin()), join(0, from));
    }
    Map<String, Value> entries = new LinkedHashMap<>(section.entries());
    Value inner = entries.get(key);
    entries.put(key, to == path.size() ? merge(inner, value, dotted()) : descend(inner, to));
    return new Value.Section(entries, section.origin());
  }

  private String join(int from, int to) {
    return String.join(".", path.subList(from, to));
  }

  private static Value merge(@Nullable Value old, Value patch, String path) {
    if (old == null || WHOLE.contains(path)) {
      return patch;
    } else if (patch instanceof Value.Section section) {
      return merged(opened(old, patch.origin()), section, path);
    }
    // A lone name stands for {type: name}.
    return old instanceof Value.Section && type(old).isPresent() && type(old).equals(type(patch))
        ? old
        : patch;
  }

  private static Value.Section merged(Value.Section old, Value.Section patch, String path) {
    if (type(old).isPresent() && type(patch).isPresent() && !type(old).equals(type(patch))) {
      return patch;
    }
    Map<String, Value> entries = new LinkedHashMap<>(old.entries());
    patch
        .entries()
        .forEach(
            (key, entry) -> entries.put(key, merge(entries.get(key), entry, path + "." + key)));
    return new Value.Section(entries, patch.origin());
  }

  /** Converts the existing value to a mapping, so that settings can be added to it. */
  private static Value.Section opened(@Nullable Value old, Origin place) {
    if (old instanceof Value.Section section) {
      return section;
    }
    // A number or "none" is not a type name.
    return old instanceof Value.Scalar name && name.text().matches("(?i)(?!none$)[a-z].*")
        ? new Value.Section(Map.of(TYPE, name), name.origin())
        : new Value.Section(Map.of(), place);
  }

  private static Optional<String> type(Value value) {
    Value name = value instanceof Value.Section section ? section.entries().get(TYPE) : value;
    return name instanceof Value.Scalar scalar
        ? Optional.of(Spelling.fold(scalar.text()))
        : Optional.empty();
  }
}
