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

/** A value for the setting at a path: a line of a spec or a variant, a grid's point, or --set. */
public record SettingChange(List<String> path, Value value) {
  private static final String TYPE = "type";

  /** Mappings that mean something only as a whole, so one written later replaces the earlier. */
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
   * Applies the outer changes first, and a type before its neighbours, since a new type starts its
   * section afresh. So the order of the keys does not matter.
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

  /** The same change as one for each value that is not itself a mapping of settings. */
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
    // The keys of variants and grids hold dots themselves.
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

  /** What was there, as a mapping to which settings can be added. */
  private static Value.Section opened(@Nullable Value old, Origin place) {
    if (old instanceof Value.Section section) {
      return section;
    }
    // A number, or "none", is no type's name.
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
