package org.eegsweep.datasets.events;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.recording.Header;

/**
 * Matches the names in a spec with the spellings in a study's files: whatever their case and
 * spacing, unless that is ambiguous.
 */
public final class EventNames {
  /** In the order in which they first occur. */
  private final List<String> labels;

  /** The labels and the aliases of all recordings. */
  private final List<String> spellings;

  /**
   * The folded names of which one recording has several spellings. That recording tells them apart,
   * so they may be different events. A single slip beside a spelling that recurs does not count.
   */
  private final Set<String> ambiguous = new HashSet<>();

  /** The aliases of each label's events; the label itself stands for an event with none. */
  private final Map<String, Set<String>> types = new LinkedHashMap<>();

  public EventNames(List<Header> headers) {
    for (Header header : headers) {
      Map<String, Long> counts =
          header.events().stream()
              .collect(Collectors.groupingBy(Header.Event::label, Collectors.counting()));
      counts.entrySet().stream()
          .collect(
              Collectors.groupingBy(
                  label -> Labels.fold(label.getKey()),
                  Collectors.groupingBy(
                      label -> Labels.of(label.getKey()),
                      Collectors.summingLong(Map.Entry::getValue))))
          .forEach(
              (folded, own) -> {
                if (own.size() > 1
                    && own.values().stream().filter(count -> count > 1).count() != 1) {
                  ambiguous.add(folded);
                }
              });
      header
          .events()
          .forEach(
              event ->
                  types
                      .computeIfAbsent(event.label(), unused -> new TreeSet<>())
                      .add(event.alias().isEmpty() ? event.label() : event.alias()));
    }
    labels = List.copyOf(types.keySet());
    spellings =
        Labels.sorted(Stream.concat(labels.stream(), types.values().stream().flatMap(Set::stream)));
  }

  /**
   * The name in the spec that each spelling in the files matches. A name that matches nothing is
   * refused.
   */
  public Map<String, String> match(Set<String> names, Set<String> warnings) {
    Map<String, String> matched = spellingsOf(names, warnings);
    names.forEach(name -> announceTypes(name, matched, warnings));
    return matched;
  }

  /** Like {@link #match}, for a new recording, which may lack some of the names. */
  public Map<String, String> present(Set<String> names) {
    return spellingsOf(names, new HashSet<>());
  }

  private Map<String, String> spellingsOf(Set<String> names, Set<String> warnings) {
    Map<String, String> matched = new TreeMap<>();
    Map<String, List<String>> exact = spellings.stream().collect(Collectors.groupingBy(Labels::of));
    Map<String, List<String>> folded =
        spellings.stream().collect(Collectors.groupingBy(Labels::fold));
    names.forEach(
        name ->
            exact
                .getOrDefault(Labels.of(name), List.of())
                .forEach(spelling -> matched.put(spelling, name)));
    for (String name : names) {
      List<String> near = folded.getOrDefault(Labels.fold(name), List.of());
      List<String> others =
          near.stream().filter(spelling -> !matched.containsKey(spelling)).toList();
      boolean unclear =
          ambiguous.contains(Labels.fold(name))
              || names.stream()
                      .filter(other -> Labels.fold(other).equals(Labels.fold(name)))
                      .count()
                  > 1;
      if (!unclear) {
        (near.isEmpty() ? withType(name) : others)
            .forEach(spelling -> matched.putIfAbsent(spelling, name));
      } else if (!others.isEmpty() && matched.containsValue(name)) {
        warnings.add(
            "Event %s does not take %s, since that may be another event. If it is the same, add it to events."
                .formatted(name, quoted(others)));
      } else if (!others.isEmpty()) {
        throw new BadInput(
                "Cannot tell which event %s means: the data has %s. Spell it as the data does."
                    .formatted(name, quoted(near)))
            .about("events." + name);
      }
    }
    return matched;
  }

  /**
   * One spelling for all the labels that differ only in case and spacing, for a study whose spec
   * names no events.
   */
  public Map<String, String> usualSpellings() {
    Map<String, String> first = new HashMap<>();
    return labels.stream()
        .collect(
            Collectors.toMap(
                label -> label,
                label ->
                    ambiguous.contains(Labels.fold(label))
                        ? Labels.of(label)
                        : first.computeIfAbsent(Labels.fold(label), unused -> Labels.of(label))));
  }

  /** The labels that are this name after a type, as MNE writes them into files of other formats. */
  private List<String> withType(String name) {
    return labels.stream()
        .filter(
            label ->
                Labels.fold(label.substring(label.lastIndexOf('/') + 1)).equals(Labels.fold(name)))
        .toList();
  }

  private void announceTypes(String name, Map<String, String> matched, Set<String> warnings) {
    List<String> own =
        matched.keySet().stream().filter(spelling -> name.equals(matched.get(spelling))).toList();
    if (own.isEmpty()) {
      throw new BadInput(
              "Cannot find event %s in the data. Its events are: %s."
                  .formatted(name, Labels.list(Labels.sorted(labels.stream().map(Labels::of)))))
          .about("events." + name);
    }
    Map<String, String> typed = new TreeMap<>();
    own.stream()
        .flatMap(spelling -> types.getOrDefault(spelling, Set.of()).stream())
        .filter(full -> full.contains("/") && name.equals(matched.getOrDefault(full, name)))
        .forEach(full -> typed.putIfAbsent(Labels.fold(full), full));
    if (typed.size() > 1) {
      warnings.add(
          "Event %s matches several types: %s. To take one alone, name it so in events."
              .formatted(name, quoted(List.copyOf(typed.values()))));
    }
  }

  private static String quoted(List<String> spellings) {
    return Labels.list(spellings.stream().map(spelling -> '"' + spelling + '"').toList());
  }
}
