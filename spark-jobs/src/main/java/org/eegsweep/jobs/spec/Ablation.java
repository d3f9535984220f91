package org.eegsweep.jobs.spec;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.core.settings.Value;

/**
 * A variant that {@code ablate:} generates by switching components off.
 *
 * @param label such as {@code without attention}
 * @param off the changes that switch those components off, in order
 */
record Ablation(String label, List<SettingChange> off) {
  static final String KEY = "ablate";
  static final Ablation NONE = new Ablation("", List.of());
  private static final String TYPE = "type";

  /** Whether each variant lacks one component, or one more than the variant before it. */
  enum Type {
    LEAVE_ONE_OUT,
    CUMULATIVE
  }

  /** Returns the ablations in a spec's {@code ablate:} section; none if the section is absent. */
  static List<Ablation> allOf(Value.Section root) {
    Value written = root.entries().getOrDefault(KEY, new Value.Empty(root.origin()));
    Type type = Type.LEAVE_ONE_OUT;
    Map<String, List<SettingChange>> components = new LinkedHashMap<>();
    for (Value part : written instanceof Value.Items list ? list.items() : List.of(written)) {
      for (Map.Entry<String, Value> entry :
          SpecValues.section(part, KEY, "{model.attention: none, model.dropout: 0}")
              .entries()
              .entrySet()) {
        if (entry.getKey().equals(TYPE)) {
          type = BoundSection.of(entry.getValue(), Type.class, KEY + "." + TYPE).value();
        } else {
          add(entry.getKey(), entry.getValue(), components);
        }
      }
    }
    if (components.isEmpty() && !(written instanceof Value.Empty)) {
      throw new BadInput(
              "Cannot ablate nothing. List paths with their off values, as in model.attention: none.")
          .at(written.origin());
    }
    List<String> names = List.copyOf(components.keySet());
    List<Ablation> rows = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      List<String> gone = names.subList(type == Type.CUMULATIVE ? 0 : i, i + 1);
      rows.add(
          new Ablation(
              "without " + String.join(", ", gone),
              gone.stream().map(components::get).flatMap(List::stream).toList()));
    }
    return rows;
  }

  /**
   * Applies the changes in order, since a later change may switch off the section that contains an
   * earlier one.
   */
  Value.Section apply(Value.Section settings) {
    Value.Section result = settings;
    for (SettingChange change : off) {
      result = SettingChange.apply(List.of(change), result);
    }
    return result;
  }

  /** Returns the given paths that this ablation overrides, so that sweeping them has no effect. */
  List<List<String>> covered(List<List<String>> paths) {
    return paths.stream()
        .filter(
            path ->
                off.stream()
                    .flatMap(SettingChange::leaves)
                    .anyMatch(change -> Collections.indexOfSubList(path, change.path()) == 0))
        .toList();
  }

  /** A key is a setting's path, or the name of a component that takes several settings. */
  private static void add(String key, Value value, Map<String, List<SettingChange>> components) {
    Map<String, List<SettingChange>> found = new LinkedHashMap<>();
    if (value instanceof Value.Section section
        && !Spec.SETTINGS.contains(key.replaceFirst("\\..*", ""))) {
      found.put(key, SettingChange.allOf(section));
    } else if (Spec.SETTINGS.contains(key) && value instanceof Value.Section section) {
      SettingChange.allOf(section)
          .forEach(c -> found.put(key + "." + c.dotted(), List.of(c.under(List.of(key)))));
    } else {
      found.put(key, List.of(SettingChange.of(key, value)));
    }
    found.forEach(
        (name, changes) -> {
          SpecValues.checkNames(changes, Spec.SETTINGS, " in " + KEY);
          if (components.put(name, changes) != null) {
            throw new BadInput("Cannot ablate " + name + " twice. Keep one.").at(value.origin());
          }
        });
  }
}
