package org.eegsweep.datasets.screening;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eegsweep.datasets.common.RecordingId;

/** Finds the channels whose level alone tells two classes apart, far more cleanly than EEG does. */
public final class ClassCarriers {
  /**
   * The gap between two classes, in widths of the wider one. For normal values that is over six
   * standard deviations.
   */
  private static final double GAP = 1.5;

  /** The trials that each of the two classes needs, in a subject or in all the data. */
  private static final int FEWEST = 5;

  /**
   * The same in one recording. It is higher, since there are more recordings in which luck may
   * strike.
   */
  private static final int FEWEST_IN_A_RECORDING = 8;

  private ClassCarriers() {}

  /**
   * The names of those electrodes that carry the class in a recording, in a subject, or throughout.
   */
  public static List<String> among(
      List<String> electrodes, Map<RecordingId, Screening> recordings) {
    Map<String, List<Screening>> bySubject =
        recordings.entrySet().stream()
            .collect(
                Collectors.groupingBy(
                    each -> each.getKey().subject(),
                    Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
    return IntStream.range(0, electrodes.size())
        .filter(
            electrode ->
                carries(electrode, recordings.values(), FEWEST)
                    || bySubject.values().stream().anyMatch(own -> carries(electrode, own, FEWEST))
                    || recordings.values().stream()
                        .anyMatch(one -> carries(electrode, List.of(one), FEWEST_IN_A_RECORDING)))
        .mapToObj(electrodes::get)
        .toList();
  }

  private static boolean carries(int electrode, Collection<Screening> recordings, int fewest) {
    for (int kind = 0; kind < Levels.KINDS; kind++) {
      Map<Integer, Levels.Spread> byClass = new HashMap<>();
      for (Screening recording : recordings) {
        List<Levels.Spread> spreads = recording.levels().get(electrode).get(kind);
        for (int label = 0; label < spreads.size(); label++) {
          byClass.merge(label, spreads.get(label), Levels.Spread::plus);
        }
      }
      List<Levels.Spread> large =
          byClass.values().stream().filter(spread -> spread.count() >= fewest).toList();
      if (large.stream()
          .anyMatch(lower -> large.stream().anyMatch(upper -> areApart(lower, upper)))) {
        return true;
      }
    }
    return false;
  }

  private static boolean areApart(Levels.Spread lower, Levels.Spread upper) {
    return upper.low() - lower.high()
        > GAP * Math.max(lower.high() - lower.low(), upper.high() - upper.low());
  }
}
