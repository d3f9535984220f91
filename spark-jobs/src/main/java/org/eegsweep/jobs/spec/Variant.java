package org.eegsweep.jobs.spec;

import java.util.List;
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

  /** Returns a top-level section, or an empty value if the spec omits it. */
  public Value section(String key) {
    return settings.entries().getOrDefault(key, new Value.Empty(settings.origin()));
  }
}
