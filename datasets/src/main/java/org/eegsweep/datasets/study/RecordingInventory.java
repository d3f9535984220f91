package org.eegsweep.datasets.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.events.EventNames;
import org.eegsweep.datasets.recording.Electrodes;
import org.eegsweep.datasets.recording.Header;

/** The events, electrodes and rates of a set of recordings, used to draft a first spec. */
public record RecordingInventory(List<Header> headers) {
  private static final int MOST_CLASSES = 20;
  private static final double LONGEST_SECONDS = 4;
  private static final Pattern NO_CUE =
      Pattern.compile("(?i)(new segment|boundary|bad[_ ]|edge).*|sleep stage \\?|movement time");

  /** GDF's and OpenViBE's codes for the parts of a trial and of a session. */
  private static final Set<String> STRUCTURE =
      Set.of(
          "768", "781", "785", "786", "800", "1010", "1023", "32766", "32769", "32770", "32773",
          "32774", "32775", "32776", "33282");

  /**
   * Events that last at least this long are states, such as sleep stages, and are cut into windows.
   */
  private static final double STATE_SECONDS = 20;

  private static final double WINDOW_SECONDS = 2;
  private static final double SLEEP_EPOCH_SECONDS = 30;

  /** How often each event occurs. */
  public SortedMap<String, Long> events() {
    Function<Header.Event, String> name = naming();
    return all()
        .collect(
            Collectors.groupingBy(name, () -> new TreeMap<>(Labels.ORDER), Collectors.counting()));
  }

  /**
   * The events that look like cues: those more than a tenth as frequent as the second most
   * frequent.
   */
  public List<String> cues() {
    Map<String, Long> counts = events();
    boolean gdf = counts.containsKey("769");
    counts
        .keySet()
        .removeIf(
            label ->
                label.isEmpty()
                    || NO_CUE.matcher(label).matches()
                    || (gdf && STRUCTURE.contains(label)));
    // Responses follow the stimuli, and are seldom the classes.
    Function<Header.Event, String> name = naming();
    Set<String> stimuli =
        all()
            .filter(event -> event.alias().startsWith("Stimulus/"))
            .map(name)
            .collect(Collectors.toSet());
    if (stimuli.size() > 1) {
      counts.keySet().retainAll(stimuli);
    }
    // A button's lines are stored together with whichever code is held.
    all()
        .filter(event -> event.alias().matches("\\d+") && event.label().matches("\\d{2,}"))
        .collect(
            Collectors.groupingBy(
                Header.Event::label, Collectors.mapping(Header.Event::alias, Collectors.toSet())))
        .entrySet()
        .stream()
        .filter(code -> code.getValue().size() > 1 && counts.size() > 2)
        .forEach(code -> counts.remove(code.getKey()));
    // What happens once in a recording is a note, if there are classes that happen more often.
    if (counts.values().stream().filter(count -> count > headers.size()).count() > 1) {
      counts.values().removeIf(count -> count <= headers.size());
    }
    long second =
        counts.values().stream().sorted(Comparator.reverseOrder()).skip(1).findFirst().orElse(0L);
    return Labels.sorted(
        counts.entrySet().stream()
            .filter(event -> 10 * event.getValue() > second)
            .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
            .limit(MOST_CLASSES)
            .map(Map.Entry::getKey));
  }

  /** Whether any file marks a span or a trial as bad. */
  public boolean marksArtifacts() {
    return headers.stream().anyMatch(header -> !header.badSpans().isEmpty())
        || all().anyMatch(Header.Event::artifact);
  }

  /** The length of sliding windows in seconds, if the cues are states. */
  public Optional<Double> sliding() {
    List<String> cues = cues();
    Function<Header.Event, String> name = naming();
    double[] durations =
        all()
            .filter(event -> cues.contains(name.apply(event)))
            .mapToDouble(Header.Event::duration)
            .toArray();
    if (durations.length == 0 || DoubleStream.of(durations).min().orElseThrow() < STATE_SECONDS) {
      return Optional.empty();
    }
    return Optional.of(
        cues.stream().anyMatch(cue -> cue.matches("(?i).*(sleep|stage|rem).*"))
            ? SLEEP_EPOCH_SECONDS
            : WINDOW_SECONDS);
  }

  private Stream<Header.Event> all() {
    return headers.stream().flatMap(header -> header.events().stream());
  }

  /**
   * Names an event by its label in the usual spelling, and with its type if that label has several.
   */
  private Function<Header.Event, String> naming() {
    Map<String, String> usual = new EventNames(headers).usualSpellings();
    Map<String, Set<String>> types =
        all()
            .filter(event -> event.alias().contains("/"))
            .collect(
                Collectors.groupingBy(
                    Header.Event::label,
                    Collectors.mapping(Header.Event::alias, Collectors.toSet())));
    return event ->
        event.alias().contains("/") && types.getOrDefault(event.label(), Set.of()).size() > 1
            ? event.alias()
            : usual.getOrDefault(event.label(), event.label());
  }

  /** The EEG channels that every recording has. */
  public List<String> electrodes() {
    List<String> common = new ArrayList<>(Electrodes.usual(headers.get(0)));
    headers.forEach(header -> common.removeAll(Electrodes.missing(common, header)));
    return common;
  }

  /** The distinct sampling rates of the common EEG channels, in ascending order. */
  public List<Double> rates() {
    List<String> electrodes = electrodes();
    return headers.stream()
        .flatMap(
            header ->
                IntStream.of(Electrodes.find(electrodes, header))
                    .mapToObj(c -> header.channels().get(c).rate()))
        .distinct()
        .sorted()
        .toList();
  }

  /**
   * A suggested trial length in seconds: the time that 90% of cues have before the next cue or the
   * end of their epoch, rounded down to a tenth and at most 4.
   */
  public double seconds() {
    List<String> cues = cues();
    List<Double> spans = new ArrayList<>();
    Function<Header.Event, String> name = naming();
    for (Header header : headers) {
      List<Header.Event> found =
          header.events().stream().filter(e -> cues.contains(name.apply(e))).toList();
      for (int i = 0; i + 1 < found.size(); i++) {
        spans.add(found.get(i + 1).onset() - found.get(i).onset());
      }
      // Epoched data has one segment for each trial.
      header
          .segments()
          .forEach(
              segment ->
                  found.stream()
                      .filter(
                          e ->
                              header.segments().size() >= found.size()
                                  && e.onset() >= segment.onset()
                                  && e.onset() < segment.onset() + segment.duration())
                      .forEach(e -> spans.add(segment.onset() + segment.duration() - e.onset())));
    }
    double usual =
        spans.stream()
            .filter(span -> span > 0)
            .sorted()
            .skip(spans.size() / 10)
            .findFirst()
            .orElse(LONGEST_SECONDS);
    return Math.max(0.1, Math.min(LONGEST_SECONDS, Math.floor(10 * usual + 1e-6) / 10));
  }
}
