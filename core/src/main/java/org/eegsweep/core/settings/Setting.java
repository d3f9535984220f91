package org.eegsweep.core.settings;

import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eegsweep.core.Spelling;

/**
 * One setting of a spec, declared as a record component.
 *
 * @param fallback the default: {@link Value.Empty} for an {@code Optional} that declares none, and
 *     absent for a required setting
 */
public record Setting(String name, Type type, Optional<Value> fallback, Optional<Range> range) {
  private static final String DEFAULTS = "defaults";
  private static final ClassValue<List<Setting>> DECLARED =
      new ClassValue<>() {
        @Override
        protected List<Setting> computeValue(Class<?> type) {
          return Stream.of(type.getRecordComponents()).map(Setting::declared).toList();
        }
      };

  /** The settings of a record, in the order declared. */
  public static List<Setting> of(Class<?> type) {
    return DECLARED.get(type);
  }

  /** Describes the values that this setting accepts, such as "a whole number (at least 1)". */
  public String accepts() {
    return ScalarParser.accepted(type, range);
  }

  Setting withDefault(String yaml) {
    return new Setting(name, type, Optional.of(Yaml.parse(yaml, DEFAULTS)), range);
  }

  private static Setting declared(RecordComponent component) {
    Named named = component.getAnnotation(Named.class);
    Default given = component.getAnnotation(Default.class);
    Setting setting =
        new Setting(
            named == null ? Spelling.kebab(component.getName()) : named.value(),
            component.getGenericType(),
            Optional.empty(),
            Optional.ofNullable(component.getAnnotation(Range.class)));
    if (given != null) {
      return setting.withDefault(given.value());
    }
    return component.getType() == Optional.class ? setting.withDefault("") : setting;
  }
}
