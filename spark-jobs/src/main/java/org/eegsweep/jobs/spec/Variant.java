package org.eegsweep.jobs.spec;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eegsweep.core.Spelling;
import org.eegsweep.core.settings.Value;

/**
 * A row of the table: one of the spec's variants, at one point of its grid.
 *
 * @param settings {@code data}, {@code split}, {@code model}, {@code training} and {@code seeds},
 *     as written and not yet checked
 */
public record Variant(String name, Value.Section settings) {
  public Variant with(List<SettingChange> changes) {
    return new Variant(name, SettingChange.apply(changes, settings));
  }

  /**
   * Returns a copy in which one key of a section has another value, however the spec spelt that
   * key.
   */
  public Variant replacing(String section, String key, Value value) {
    Map<String, Value> entries =
        new LinkedHashMap<>(
            section(section) instanceof Value.Section old ? old.entries() : Map.of());
    entries.keySet().removeIf(written -> Spelling.fold(written).equals(Spelling.fold(key)));
    entries.put(key, value);
    return replacing(section, new Value.Section(entries, section(section).origin()));
  }

  /** Returns a copy with another top-level section. */
  public Variant replacing(String section, Value value) {
    Map<String, Value> entries = new LinkedHashMap<>(settings.entries());
    entries.put(section, value);
    return new Variant(name, new Value.Section(entries, settings.origin()));
  }

  /** Returns a top-level section, or an empty value if the spec omits it. */
  public Value section(String key) {
    return settings.entries().getOrDefault(key, new Value.Empty(settings.origin()));
  }
}
