package org.eegsweep.core.settings;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Origin;
import org.eegsweep.core.TextDecoder;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Reads YAML into {@link Value}s. It works on the parser's events, so that depth and the expansion
 * of aliases are bounded before any tree is built, and no tag can construct an object.
 */
public final class Yaml {
  public static final int MAX_BYTES = 1 << 20;
  public static final int MAX_DEPTH = 32;

  /** The limit on a document's values, counted with every alias expanded. */
  public static final int MAX_VALUES = 200_000;

  private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");

  private record Anchored(Value value, int values, int height) {}

  private final Iterator<Event> events;
  private final IntFunction<Origin> places;
  private final Map<Anchor, Anchored> anchors = new HashMap<>();
  private int values;
  private int deepest;

  private Yaml(String text, IntFunction<Origin> places) {
    LoadSettings settings = LoadSettings.builder().setBufferSize(text.length() + 16).build();
    this.events = new Parse(settings).parseString(text).iterator();
    this.places = places;
  }

  /** Reads a file in any usual encoding. Errors name {@code source} and the line. */
  public static Value read(InputStream in, String source) throws IOException {
    byte[] bytes = in.readNBytes(MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      throw new BadInput("Cannot read YAML: the file is larger than 1 MiB. Is it a spec?")
          .at(new Origin(source, 0));
    }
    // A spec that was copied from a web page often contains no-break spaces.
    return parse(
        TextDecoder.decode(bytes).replace('\u00A0', ' '), line -> new Origin(source, line));
  }

  /** Parses text whose errors need no line number, such as the value of a command-line option. */
  public static Value parse(String text, String source) {
    return parse(text, line -> new Origin(source, 0));
  }

  private static Value parse(String text, IntFunction<Origin> places) {
    try {
      return new Yaml(text, places).document();
    } catch (MarkedYamlEngineException e) {
      int line = e.getProblemMark().map(mark -> mark.getLine() + 1).orElse(0);
      String remedy =
          String.valueOf(e.getProblem()).contains("TAB")
              ? "Indent with spaces."
              : "Check the indentation, brackets and quotes there and on the line before.";
      throw new BadInput("Cannot read YAML: " + e.getProblem() + ". " + remedy, e)
          .at(places.apply(line));
    } catch (ReaderException e) {
      int line = 1 + (int) text.codePoints().limit(e.getPosition()).filter(c -> c == '\n').count();
      throw new BadInput(
              "Cannot read YAML: it holds the control character U+%04X. Save it as plain text."
                  .formatted(e.getCodePoint()),
              e)
          .at(places.apply(line));
    } catch (YamlEngineException e) {
      throw new BadInput("Cannot read YAML: " + e.getMessage() + ".", e).at(places.apply(0));
    }
  }

  private Value document() {
    Value found = new Value.Empty(places.apply(1));
    while (events.hasNext()) {
      Event event = events.next();
      if (event instanceof NodeEvent node) {
        Value next = value(node, origin(node), 0);
        if (found instanceof Value.Empty) {
          found = next;
        } else if (!(next instanceof Value.Empty)) {
          throw new BadInput("Cannot read a second YAML document. Remove the --- before it.")
              .at(next.origin());
        }
      }
    }
    return found;
  }

  private Value value(NodeEvent event, Origin origin, int depth) {
    if (event instanceof AliasEvent alias) {
      Anchored anchored = anchors.get(alias.getAlias());
      if (anchored == null) {
        throw new BadInput(
                "Unknown alias *%1$s. Define &%1$s above it, or quote the text."
                    .formatted(alias.getAlias()))
            .at(origin(event));
      }
      count(anchored.values(), depth + anchored.height(), origin);
      return anchored.value();
    }
    int before = values;
    int deepestOutside = deepest;
    deepest = depth;
    count(1, depth, origin);
    Value value;
    if (event instanceof ScalarEvent scalar) {
      boolean empty = scalar.isPlain() && NULLS.contains(scalar.getValue());
      value = empty ? new Value.Empty(origin) : new Value.Scalar(scalar.getValue(), origin);
    } else if (event.getEventId() == Event.ID.SequenceStart) {
      value = items(origin, depth);
    } else {
      value = section(origin, depth);
    }
    Anchored anchored = new Anchored(value, values - before, deepest - depth);
    event.getAnchor().ifPresent(anchor -> anchors.put(anchor, anchored));
    deepest = Math.max(deepest, deepestOutside);
    return value;
  }

  private Value items(Origin origin, int depth) {
    List<Value> items = new ArrayList<>();
    while (events.next() instanceof NodeEvent item) {
      items.add(value(item, origin(item), depth + 1));
    }
    return new Value.Items(items, origin);
  }

  private Value section(Origin origin, int depth) {
    Map<String, Value> entries = new LinkedHashMap<>();
    Map<String, Value> written = new HashMap<>();
    while (events.next() instanceof NodeEvent keyEvent) {
      Origin place = origin(keyEvent);
      if (!(keyEvent instanceof ScalarEvent key)) {
        throw new BadInput("Cannot read a key that is not plain text. If it is a name, quote it.")
            .at(place);
      }
      Value entry = value((NodeEvent) events.next(), place, depth + 1);
      if (key.isPlain() && key.getValue().equals("<<")) {
        merge(entry, entries, place);
        continue;
      }
      Value earlier = written.put(key.getValue(), entry);
      if (earlier != null) {
        throw new BadInput(
                "Repeated key \"%s\", which %s has already. Keep one of them."
                    .formatted(key.getValue(), earlier.origin()))
            .at(place);
      }
      entries.put(key.getValue(), entry);
    }
    return new Value.Section(entries, origin);
  }

  private static void merge(Value source, Map<String, Value> entries, Origin place) {
    for (Value part : source instanceof Value.Items list ? list.items() : List.of(source)) {
      if (!(part instanceof Value.Section section)) {
        throw new BadInput("Cannot merge with <<: it takes a mapping, or a list of them.")
            .at(place);
      }
      section.entries().forEach(entries::putIfAbsent);
    }
  }

  private void count(int more, int depth, Origin origin) {
    values += more;
    deepest = Math.max(deepest, depth);
    if (depth > MAX_DEPTH) {
      throw new BadInput("Cannot read YAML nested more than " + MAX_DEPTH + " levels deep.")
          .at(origin);
    }
    if (values > MAX_VALUES) {
      throw new BadInput(
              "Cannot read YAML of more than " + MAX_VALUES + " values, with its aliases expanded.")
          .at(origin);
    }
  }

  private Origin origin(Event event) {
    return places.apply(event.getStartMark().map(Mark::getLine).orElse(-1) + 1);
  }
}
