package org.eegsweep.core.settings;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eegsweep.core.Spelling;

/**
 * One value of a spec's {@code type:}, tied to a record whose components are its settings.
 *
 * @param defaults values, as YAML, that replace the record's own defaults
 */
public record Kind(
    String name, Class<? extends Record> settings, String summary, Map<String, String> defaults) {

  public static Kind of(String name, Class<? extends Record> settings, String summary) {
    return new Kind(name, settings, summary, Map.of());
  }

  /** The same kind with another default for one setting. */
  public Kind with(String setting, String yaml) {
    Map<String, String> more = new HashMap<>(defaults);
    more.put(setting, yaml);
    return new Kind(name, settings, summary, Map.copyOf(more));
  }

  /** The same record and defaults under another name. */
  public Kind named(String other, String itsSummary) {
    return new Kind(other, settings, itsSummary, defaults);
  }

  /** This kind's settings, in declaration order. */
  public List<Setting> list() {
    return Setting.of(settings).stream()
        .map(s -> defaults.containsKey(s.name()) ? s.withDefault(defaults.get(s.name())) : s)
        .toList();
  }

  /**
   * All kinds of an interface: its permitted records if it is sealed, and otherwise the kinds that
   * the catalogs on this thread's class path provide.
   */
  public static List<Kind> allOf(Class<?> family) {
    return family.isSealed() ? permitted(family) : Catalogs.kinds(family);
  }

  private static List<Kind> permitted(Class<?> family) {
    return Stream.of(family.getPermittedSubclasses())
        .map(
            type -> {
              Named named = type.getAnnotation(Named.class);
              String name = named == null ? Spelling.kebab(type.getSimpleName()) : named.value();
              return of(name, type.asSubclass(Record.class), "");
            })
        .toList();
  }
}
