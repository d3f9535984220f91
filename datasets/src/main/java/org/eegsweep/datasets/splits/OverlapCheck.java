package org.eegsweep.datasets.splits;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.trials.TrialInfo;

/** Finds the tested trials that share samples with another trial, which the model has seen. */
final class OverlapCheck implements FoldCheck {
  private final double rate;

  /**
   * The recordings in which any two trials overlap. Most data has none, and needs no look at its
   * folds.
   */
  private final Set<RecordingId> crowded = new HashSet<>();

  private final Set<List<Object>> overlapping = new HashSet<>();
  private final boolean severalRuns;
  private int longest;

  OverlapCheck(List<TrialInfo> examples, double rate) {
    this.rate = rate;
    for (List<TrialInfo> recording : SplitUnit.RUN.groups(examples)) {
      long end = Long.MIN_VALUE;
      for (List<TrialInfo> trial : SplitUnit.TRIAL.groups(recording)) {
        TrialInfo last = trial.get(trial.size() - 1);
        if (start(trial.get(0)) < end) {
          crowded.add(last.place());
        }
        end = Math.max(end, start(last) + last.samples());
        longest = Math.max(longest, last.end());
      }
    }
    severalRuns =
        SplitUnit.SUBJECT.groups(examples).stream()
            .allMatch(own -> own.stream().map(info -> info.place().run()).distinct().count() > 1);
  }

  @Override
  public void visit(Fold fold, Sides<TrialInfo> sides) {
    Map<RecordingId, TreeMap<Long, List<TrialInfo>>> seen =
        sides
            .seen()
            .filter(info -> crowded.contains(info.place()))
            .collect(
                Collectors.groupingBy(
                    TrialInfo::place,
                    Collectors.groupingBy(this::start, TreeMap::new, Collectors.toList())));
    for (TrialInfo tested : sides.test()) {
      TreeMap<Long, List<TrialInfo>> byStart = seen.get(tested.place());
      long from = start(tested);
      if (byStart != null
          && byStart.subMap(from - longest, from + tested.samples()).values().stream()
              .flatMap(List::stream)
              .anyMatch(
                  other ->
                      other.trial() != tested.trial() && start(other) + other.samples() > from)) {
        overlapping.add(SplitUnit.TRIAL.of(tested));
      }
    }
  }

  @Override
  public List<String> findings() {
    String gap =
        BigDecimal.valueOf((longest + 1) / rate)
            .setScale(1, RoundingMode.CEILING)
            .stripTrailingZeros()
            .toPlainString();
    return overlapping.isEmpty()
        ? List.of()
        : List.of(
            "trials overlap, and %s of those tested share samples with a trial on the other side. %s, or use a shorter window."
                .formatted(
                    overlapping.size(),
                    severalRuns
                        ? "Hold out whole runs with split: {type: leave-one-out, by: run}"
                        : "Test on the last part with split: {type: time, gap: " + gap + "}"));
  }

  /**
   * An example's first sample in its recording, up to the window's start, which all trials share.
   */
  private long start(TrialInfo info) {
    return (long) Math.rint(info.onset() * rate) + info.offset();
  }
}
