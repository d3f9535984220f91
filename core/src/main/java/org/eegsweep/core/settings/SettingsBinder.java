package org.eegsweep.core.settings;

import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Origin;
import org.eegsweep.core.Spelling;

/** Binds a {@link Value} tree to Java types recursively, for {@link BoundSection#of}. */
final class SettingsBinder {
  private static final String TYPE = "type";

  private SettingsBinder() {}

  static BoundSection<Object> bind(Value value, Type type, Optional<Range> range, String path) {
    if (type instanceof ParameterizedType generic) {
      Type[] arguments = generic.getActualTypeArguments();
      Type inner = arguments[arguments.length - 1];
      if (generic.getRawType() == Optional.class) {
        return optional(value, inner, range, path);
      } else if (generic.getRawType() == Map.class && value instanceof Value.Section section) {
        return mapping(section, inner, range, path);
      } else if (generic.getRawType() == Map.class || value instanceof Value.Empty) {
        throw refusal(value, type, range, path);
      }
      return collection(value, generic, range, path);
    }
    Class<?> plain = (Class<?>) type;
    if (plain == Value.class) {
      return new BoundSection<>(value, value, value);
    } else if (plain.isRecord()) {
      return instance(section(value, plain, path), plain, Setting.of(plain), path);
    } else if (plain.isInterface()) {
      return kind(value, plain, path);
    }
    Optional<Object> parsed =
        value instanceof Value.Scalar scalar
            ? ScalarParser.parse(scalar.text(), plain, range)
            : Optional.empty();
    Object typed = parsed.orElseThrow(() -> refusal(value, type, range, path));
    Value spelt = new Value.Scalar(ScalarParser.spell(typed), value.origin());
    return new BoundSection<>(typed, spelt, spelt);
  }

  private static BoundSection<Object> optional(
      Value value, Type inner, Optional<Range> range, String path) {
    // "none" is taken literally if the setting is a string, or an enum with such a constant.
    boolean literal =
        inner == String.class
            || (inner instanceof Class<?> c
                && c.isEnum()
                && ScalarParser.choices(c).contains("none"));
    Value name =
        value instanceof Value.Section section
                && inner instanceof Class<?> c
                && c.isInterface()
                && section.entries().size() == 1
            ? section.entries().get(TYPE)
            : value;
    if (value instanceof Value.Empty
        || (!literal && name instanceof Value.Scalar s && Spelling.fold(s.text()).equals("none"))) {
      Value empty = new Value.Empty(value.origin());
      return new BoundSection<>(Optional.empty(), empty, empty);
    }
    BoundSection<Object> present = bind(value, inner, range, path);
    return new BoundSection<>(Optional.of(present.value()), present.resolved(), present.identity());
  }

  private static BoundSection<Object> collection(
      Value value, ParameterizedType type, Optional<Range> range, String path) {
    List<BoundSection<Object>> items =
        (value instanceof Value.Items list ? list.items() : List.of(value))
            .stream()
                .map(item -> bind(item, type.getActualTypeArguments()[0], range, path))
                .toList();
    boolean unordered = type.getRawType() == Set.class;
    if (unordered) {
      SortedMap<String, BoundSection<Object>> distinct = new TreeMap<>();
      items.forEach(item -> distinct.put(item.identity().json(), item));
      items = List.copyOf(distinct.values());
    }
    List<Object> values = items.stream().map(BoundSection::value).toList();
    return new BoundSection<>(
        unordered ? Collections.unmodifiableSet(new LinkedHashSet<>(values)) : values,
        new Value.Items(items.stream().map(BoundSection::resolved).toList(), value.origin()),
        new Value.Items(items.stream().map(BoundSection::identity).toList(), value.origin()));
  }

  private static BoundSection<Object> mapping(
      Value.Section section, Type inner, Optional<Range> range, String path) {
    Map<String, Object> values = new LinkedHashMap<>();
    Map<String, Value> resolved = new LinkedHashMap<>();
    Map<String, Value> identity = new LinkedHashMap<>();
    section
        .entries()
        .forEach(
            (key, entry) -> {
              BoundSection<Object> bound = bind(entry, inner, range, join(path, key));
              values.put(key, bound.value());
              resolved.put(key, bound.resolved());
              identity.put(key, bound.identity());
            });
    return sections(Collections.unmodifiableMap(values), resolved, identity, section.origin());
  }

  private static BoundSection<Object> kind(Value value, Class<?> family, String path) {
    Map<String, Value> entries =
        new LinkedHashMap<>(
            value instanceof Value.Scalar
                ? Map.of(TYPE, value)
                : section(value, family, path).entries());
    List<Kind> kinds = Kind.allOf(family);
    List<String> names = kinds.stream().map(Kind::name).toList();
    Value written = entries.remove(TYPE);
    Default usual = family.getAnnotation(Default.class);
    if (written == null && usual != null) {
      written = new Value.Scalar(usual.value(), value.origin());
    }
    if (!(written instanceof Value.Scalar name)) {
      throw new BadInput(
              "Missing setting \"type\"%s. Use one of: %s."
                  .formatted(in(path), String.join(", ", names)))
          .at(value.origin());
    }
    Kind kind =
        kinds.stream()
            .filter(k -> Spelling.fold(k.name()).equals(Spelling.fold(name.text())))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInput(
                            "Unknown type \"%s\"%s. %s"
                                .formatted(
                                    name.text(), in(path), Spelling.hint(name.text(), names)))
                        .at(name.origin()));
    BoundSection<Object> bound =
        instance(new Value.Section(entries, value.origin()), kind.settings(), kind.list(), path);
    Value type = new Value.Scalar(kind.name(), name.origin());
    return sections(
        bound.value(),
        typed(type, bound.resolved()),
        typed(type, bound.identity()),
        value.origin());
  }

  private static Map<String, Value> typed(Value type, Value section) {
    Map<String, Value> entries = new LinkedHashMap<>(Map.of(TYPE, type));
    entries.putAll(((Value.Section) section).entries());
    return entries;
  }

  private static BoundSection<Object> instance(
      Value.Section section, Class<?> type, List<Setting> settings, String path) {
    List<String> names = settings.stream().map(Setting::name).toList();
    section
        .entries()
        .forEach(
            (key, entry) -> {
              if (!names.contains(key)) {
                throw new BadInput(
                        "Unknown setting \"%s\"%s. %s"
                            .formatted(key, in(path), Spelling.hint(key, names)))
                    .at(entry.origin());
              }
            });
    List<Object> arguments = new ArrayList<>();
    Map<String, Value> resolved = new LinkedHashMap<>();
    Map<String, Value> identity = new LinkedHashMap<>();
    for (Setting setting : settings) {
      Function<Value, BoundSection<Object>> read =
          value -> bind(value, setting.type(), setting.range(), join(path, setting.name()));
      Optional<BoundSection<Object>> fallback = setting.fallback().map(read);
      BoundSection<Object> bound =
          Optional.ofNullable(section.entries().get(setting.name()))
              .map(read)
              .or(() -> fallback)
              .orElseThrow(
                  () ->
                      new BadInput(
                              "Missing setting \"%s\"%s. Add it, as %s."
                                  .formatted(setting.name(), in(path), setting.accepts()))
                          .at(section.origin()));
      arguments.add(bound.value());
      resolved.put(setting.name(), bound.resolved());
      if (fallback.filter(f -> f.identity().json().equals(bound.identity().json())).isEmpty()) {
        identity.put(setting.name(), bound.identity());
      }
    }
    return sections(construct(type, arguments, section), resolved, identity, section.origin());
  }

  private static Object construct(Class<?> type, List<Object> arguments, Value section) {
    try {
      Constructor<?> constructor =
          type.getDeclaredConstructor(
              Stream.of(type.getRecordComponents())
                  .map(RecordComponent::getType)
                  .toArray(Class<?>[]::new));
      constructor.setAccessible(true);
      return constructor.newInstance(arguments.toArray());
    } catch (ReflectiveOperationException e) {
      if (e.getCause() instanceof BadInput refused) {
        throw section.locate(refused);
      }
      throw new IllegalStateException("Cannot construct settings: " + type.getName(), e);
    }
  }

  private static Value.Section section(Value value, Class<?> type, String path) {
    if (value instanceof Value.Section section) {
      return section;
    } else if (value instanceof Value.Empty) {
      return new Value.Section(Map.of(), value.origin());
    }
    throw refusal(value, type, Optional.empty(), path);
  }

  private static BoundSection<Object> sections(
      Object value, Map<String, Value> resolved, Map<String, Value> identity, Origin origin) {
    return new BoundSection<>(
        value, new Value.Section(resolved, origin), new Value.Section(identity, origin));
  }

  private static BadInput refusal(Value value, Type type, Optional<Range> range, String path) {
    String given = "nothing";
    if (value instanceof Value.Scalar scalar) {
      String text = scalar.text();
      given = "\"" + (text.length() > 60 ? text.substring(0, 60) + "…" : text) + "\"";
    } else if (!(value instanceof Value.Empty)) {
      given = value instanceof Value.Items ? "a list" : "a mapping";
    }
    return new BadInput(
            "Cannot set %s to %s. Use %s."
                .formatted(
                    path.isEmpty() ? "the spec" : path, given, ScalarParser.accepted(type, range)))
        .at(value.origin());
  }

  private static String in(String path) {
    return path.isEmpty() ? "" : " in " + path;
  }

  private static String join(String path, String key) {
    return path.isEmpty() ? key : path + "." + key;
  }
}
