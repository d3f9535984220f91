package org.eegsweep.datasets.survey;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.recording.Electrodes;
import org.eegsweep.datasets.recording.Header;

/** The events, electrodes and rates of a set of recordings, used to draft a first spec. */
public record RecordingInventory(List<Header> headers) {
  private static final int MOST_CLASSES = 20;
  private static final double LONGEST_SECONDS = 4;
  private static final Pattern NO_CUE =
      Pattern.compile("(?i)(new segment|boundary|bad[_ ]|edge).*");

  /** How often each event occurs. */
  public SortedMap<String, Long> events() {
    return headers.stream()
        .flatMap(header -> header.events().stream())
        .collect(
            Collectors.groupingBy(
                e -> Labels.of(e.label()),
                () -> new TreeMap<>(Labels.ORDER),
                Collectors.counting()));
  }

  /**
   * The events that look like cues: those more than a tenth as frequent as the second most
   * frequent.
   */
  public List<String> cues() {
    Map<String, Long> counts = events();
    counts.keySet().removeIf(label -> label.isEmpty() || NO_CUE.matcher(label).matches());
    long second =
        counts.values().stream().sorted(Comparator.reverseOrder()).skip(1).findFirst().orElse(0L);
    return Labels.sorted(
        counts.entrySet().stream()
            .filter(event -> 10 * event.getValue() > second)
            .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
            .limit(MOST_CLASSES)
            .map(Map.Entry::getKey));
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
    for (Header header : headers) {
      List<Header.Event> found =
          header.events().stream().filter(e -> cues.contains(Labels.of(e.label()))).toList();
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
