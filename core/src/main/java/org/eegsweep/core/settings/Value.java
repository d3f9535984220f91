package org.eegsweep.core.settings;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Origin;

/**
 * Part of a spec as it was written, with its origin. A scalar stays text until a setting reads it,
 * so that {@code 0011} can be a placement and {@code 008} a number.
 */
public sealed interface Value {
  Origin origin();

  /** Compact JSON with sorted keys and every scalar as a string. {@link Yaml} reads it back. */
  default String json() {
    // JSON allows these characters unescaped, and YAML does not.
    return Pattern.compile("[\\x7F-\\x9F\\uFFFE\\uFFFF]")
        .matcher(tree(this).toString())
        .replaceAll(found -> "\\\\u%04X".formatted((int) found.group().charAt(0)));
  }

  /**
   * Attaches to an error the line of its setting within this value, or else the line of the nearest
   * enclosing section that is present.
   */
  default BadInput locate(BadInput error) {
    Value nearest = this;
    for (String key : error.path()) {
      Value next = nearest instanceof Section section ? section.entries().get(key) : null;
      if (next == null) {
        break;
      }
      nearest = next;
    }
    return error.at(nearest.origin());
  }

  /** An empty value, {@code ~} or {@code null}. */
  record Empty(Origin origin) implements Value {}

  /** A number, boolean or string, as unparsed text. */
  record Scalar(String text, Origin origin) implements Value {}

  /** A list. */
  record Items(List<Value> items, Origin origin) implements Value {
    public Items {
      items = List.copyOf(items);
    }
  }

  /** A mapping, in the order written. Each entry's origin is the line of its key. */
  record Section(Map<String, Value> entries, Origin origin) implements Value {
    public Section {
      entries = Collections.unmodifiableMap(new LinkedHashMap<>(entries));
    }
  }

  private static JsonNode tree(Value value) {
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    if (value instanceof Scalar scalar) {
      return nodes.textNode(scalar.text());
    } else if (value instanceof Items list) {
      ArrayNode array = nodes.arrayNode();
      list.items().forEach(item -> array.add(tree(item)));
      return array;
    } else if (value instanceof Section section) {
      ObjectNode object = nodes.objectNode();
      new TreeMap<>(section.entries()).forEach((key, entry) -> object.set(key, tree(entry)));
      return object;
    }
    return nodes.nullNode();
  }
}
