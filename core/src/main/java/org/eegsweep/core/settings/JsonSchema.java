package org.eegsweep.core.settings;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegsweep.core.Spelling;

/**
 * Generates JSON Schema (draft 7) for settings, from the declarations that {@link BoundSection}
 * reads. No setting is required, since a section may merely override another. The schema is an aid
 * for editors; the parser decides whether a spec is valid.
 */
public final class JsonSchema {
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;
  private static final String TYPE = "type";

  private final ObjectNode definitions = JSON.objectNode();

  /**
   * The definitions that the schemas generated so far refer to, for the root's {@code definitions}.
   */
  public ObjectNode definitions() {
    return definitions;
  }

  /** The schema of a type that {@link BoundSection#of} takes. */
  public ObjectNode of(Type type) {
    return of(type, Optional.empty());
  }

  /** Maps the given dotted path, and every path below it, to the schemas of its allowed values. */
  public Map<String, Set<JsonNode>> paths(String path, Type type) {
    Map<String, Set<JsonNode>> paths = new TreeMap<>();
    paths.put(path, Set.of(of(type)));
    collect(path, type, List.of(), paths);
    return paths;
  }

  /** A record's or an interface's key in the definitions. */
  public static String name(Class<?> type) {
    return type.getName().replaceAll("\\W", "-");
  }

  public static ObjectNode anyOf(Collection<? extends JsonNode> choices) {
    return JSON.objectNode().set("anyOf", JSON.arrayNode().addAll(choices));
  }

  /** The schema of a mapping with only these keys. It also accepts null. */
  public static ObjectNode mapping(Map<String, ? extends JsonNode> properties) {
    ObjectNode schema = JSON.objectNode().put("additionalProperties", false);
    schema.putArray(TYPE).add("object").add("null");
    schema.putObject("properties").setAll(properties);
    return schema;
  }

  private ObjectNode of(Type type, Optional<Range> range) {
    if (type instanceof ParameterizedType generic) {
      ObjectNode inner = of(inner(generic), range);
      if (generic.getRawType() == Optional.class) {
        return anyOf(List.of(inner, names(List.of("none")), typed("null")));
      }
      return generic.getRawType() == Map.class
          ? typed("object").set("additionalProperties", inner)
          : anyOf(List.of(typed("array").set("items", inner), inner));
    }
    Class<?> plain = (Class<?>) type;
    if (plain == Value.class) {
      return JSON.objectNode();
    } else if (!plain.isRecord() && !plain.isInterface()) {
      return scalar(plain, range);
    }
    String name = name(plain);
    if (!definitions.has(name)) {
      definitions.putNull(name); // The type may be recursive.
      definitions.set(
          name, plain.isRecord() ? mapping(properties(Setting.of(plain))) : family(plain));
    }
    return JSON.objectNode().put("$ref", "#/definitions/" + name);
  }

  private ObjectNode family(Class<?> family) {
    List<Kind> kinds = Kind.allOf(family);
    ObjectNode names = names(kinds.stream().map(Kind::name).toList());
    // A section without a type overrides one of any kind, so it accepts every kind's settings.
    Map<String, JsonNode> any =
        new LinkedHashMap<>(Map.of(TYPE, anyOf(List.of(names, names(List.of("none"))))));
    ArrayNode cases = JSON.arrayNode();
    for (Kind kind : kinds) {
      Map<String, JsonNode> own = properties(kind.list());
      own.keySet().forEach(key -> any.putIfAbsent(key, JSON.objectNode()));
      own.put(TYPE, JSON.objectNode().put("description", kind.summary()));
      ObjectNode each = cases.addObject();
      ObjectNode condition = each.putObject("if");
      condition.putArray("required").add(TYPE);
      condition.putObject("properties").set(TYPE, names(List.of(kind.name())));
      each.set("then", mapping(own));
    }
    return anyOf(List.of(names, mapping(any).set("allOf", cases)));
  }

  private Map<String, JsonNode> properties(List<Setting> settings) {
    Map<String, JsonNode> properties = new LinkedHashMap<>();
    for (Setting setting : settings) {
      String usual =
          setting
              .fallback()
              .filter(Value.Scalar.class::isInstance)
              .map(value -> ". Default: " + ((Value.Scalar) value).text())
              .orElse("");
      properties.put(
          setting.name(),
          of(setting.type(), setting.range()).put("description", setting.accepts() + usual));
    }
    return properties;
  }

  private void collect(
      String path, Type type, List<Class<?>> above, Map<String, Set<JsonNode>> paths) {
    if (type instanceof ParameterizedType generic && generic.getRawType() == Optional.class) {
      collect(path, inner(generic), above, paths);
    } else if (type instanceof Class<?> plain && plain != Value.class && !above.contains(plain)) {
      List<Setting> settings = new ArrayList<>(plain.isRecord() ? Setting.of(plain) : List.of());
      if (plain.isInterface()) {
        Kind.allOf(plain).forEach(kind -> settings.addAll(kind.list()));
        paths.put(
            path + "." + TYPE,
            Set.of(
                names(
                    Stream.concat(Kind.allOf(plain).stream().map(Kind::name), Stream.of("none"))
                        .toList())));
      }
      for (Setting setting : settings) {
        String below = path + "." + setting.name();
        if (paths
            .computeIfAbsent(below, key -> new LinkedHashSet<>())
            .add(of(setting.type(), setting.range()))) {
          collect(
              below,
              setting.type(),
              Stream.<Class<?>>concat(above.stream(), Stream.of(plain)).toList(),
              paths);
        }
      }
    }
  }

  private static ObjectNode scalar(Class<?> type, Optional<Range> range) {
    if (type.isEnum()) {
      return names(ScalarParser.choices(type));
    } else if (type == String.class) {
      return anyOf(List.of(typed("string"), typed("number"), typed("boolean")));
    } else if (type == boolean.class || type == Boolean.class) {
      return anyOf(List.of(typed("boolean"), names(List.of("yes", "no", "on", "off"))));
    }
    boolean whole = type != double.class && type != Double.class;
    ObjectNode number = typed(whole ? "integer" : "number");
    range.ifPresent(
        r ->
            new TreeMap<>(
                    Map.of(
                        "minimum",
                        r.min(),
                        "maximum",
                        r.max(),
                        "exclusiveMinimum",
                        r.above(),
                        "exclusiveMaximum",
                        r.below()))
                .forEach(
                    (key, bound) -> {
                      if (Double.isFinite(bound)) {
                        number.put(key, bound);
                      }
                    }));
    // YAML 1.1 parses 1e-3 as a string.
    return anyOf(List.of(number, typed("string").put("pattern", "^[-+]?[0-9.]+[eE][-+]?[0-9]+$")));
  }

  /**
   * The schema of a choice of names: an enum for completion, and a pattern that accepts any case
   * and hyphenation, as the parser does.
   */
  private static ObjectNode names(List<String> names) {
    ObjectNode listed = JSON.objectNode();
    names.forEach(listed.putArray("enum")::add);
    String spellings =
        names.stream()
            .map(
                name ->
                    Spelling.fold(name)
                        .chars()
                        .mapToObj(
                            c ->
                                Character.isLetterOrDigit(c)
                                    ? "[%c%c]".formatted(c, Character.toUpperCase(c))
                                    : ".")
                        .collect(Collectors.joining("[-_ ]?")))
            .collect(Collectors.joining("|", "^(", ")$"));
    return anyOf(List.of(listed, typed("string").put("pattern", spellings)));
  }

  private static ObjectNode typed(String type) {
    return JSON.objectNode().put(TYPE, type);
  }

  private static Type inner(ParameterizedType generic) {
    return generic.getActualTypeArguments()[generic.getActualTypeArguments().length - 1];
  }
}
