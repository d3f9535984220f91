package org.eegsweep.core.settings;

import java.util.Optional;
import org.eegsweep.core.Spelling;

/**
 * A section of a spec, validated and bound to a Java type.
 *
 * @param resolved every setting, defaults included, each in its canonical spelling. Binding it
 *     again produces the same value.
 * @param identity {@code resolved} without the settings that are at their default. Its {@link
 *     Value#json} goes into hashes, which therefore survive a release that adds a setting.
 */
public record BoundSection<T>(T value, Value resolved, Value identity) {
  /**
   * Reads a section into a record, or into an interface by the section's {@code type}.
   *
   * <p>A component may be an int, long, double, boolean, String, enum, record, such an interface, a
   * raw {@link Value}, or an Optional, List, Set or Map (by String) of those. A single item is
   * shorthand for a list of one, and a bare name for {@code {type: name}}. A record's constructor
   * makes any further checks, and throws {@code BadInput}.
   *
   * @param path the section's dotted path, for messages; empty for a whole spec
   */
  public static <T> BoundSection<T> of(Value section, Class<T> type, String path) {
    BoundSection<Object> bound = SettingsBinder.bind(section, type, Optional.empty(), path);
    return new BoundSection<>(type.cast(bound.value()), bound.resolved(), bound.identity());
  }

  /** Parses YAML text and binds it to the given type. */
  public static <T> T parse(String yaml, Class<T> type) {
    String name = Spelling.kebab(type.getSimpleName());
    return of(Yaml.parse(yaml, name), type, name).value();
  }
}
