package org.eegsweep.datasets.splits;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Draws;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.trials.TrialInfo;

/**
 * Permutes the classes, for {@code data.shuffle}. Each subject's trials exchange their classes, so
 * the subject keeps its class shares. Where the class belongs to a subject, session or run, those
 * units exchange theirs.
 */
public final class ClassShuffle {
  /**
   * A permutation of a few units often repeats or mirrors the true classes, so the least related of
   * this many is used.
   */
  private static final int CANDIDATES = 100;

  private ClassShuffle() {}

  /**
   * Returns each trial's new class, by recording and trial number. The examples must be in
   * recording order.
   */
  public static Map<RecordingId, Map<Integer, Integer>> of(List<TrialInfo> examples, long seed) {
    SplitUnit unit = ClassOwners.level(examples).orElse(SplitUnit.TRIAL);
    Map<RecordingId, Map<Integer, Integer>> classes = new HashMap<>();
    for (List<TrialInfo> pool :
        unit == SplitUnit.SUBJECT ? List.of(examples) : SplitUnit.SUBJECT.groups(examples)) {
      List<List<TrialInfo>> units = unit.groups(pool);
      List<Integer> own = units.stream().map(members -> members.get(0).label()).toList();
      Draws draws =
          Draws.of(
              seed, "shuffle " + (unit == SplitUnit.SUBJECT ? "" : pool.get(0).place().subject()));
      List<Integer> drawn =
          unit == SplitUnit.TRIAL ? SplitUnit.shuffled(own, draws) : unrelated(own, draws, unit);
      for (int i = 0; i < units.size(); i++) {
        for (TrialInfo info : units.get(i)) {
          classes
              .computeIfAbsent(info.place(), unused -> new HashMap<>())
              .put(info.trial(), drawn.get(i));
        }
      }
    }
    return classes;
  }

  private static List<Integer> unrelated(List<Integer> own, Draws draws, SplitUnit unit) {
    if (own.size() > 1 && Set.copyOf(own).size() == own.size()) {
      throw new BadInput(
              "Cannot shuffle: each class has one %s, so every permutation only renames the classes."
                  .formatted(unit.text()))
          .about("shuffle");
    }
    return Stream.generate(() -> SplitUnit.shuffled(own, draws))
        .limit(CANDIDATES)
        .min(Comparator.comparingDouble(drawn -> association(own, drawn)))
        .orElseThrow();
  }

  /** Pearson's chi-squared of the two labellings, up to constants. */
  private static double association(List<Integer> own, List<Integer> drawn) {
    int classes = Collections.max(own) + 1;
    double[] sizes = new double[classes];
    double[][] pairs = new double[classes][classes];
    for (int i = 0; i < own.size(); i++) {
      sizes[own.get(i)]++;
      pairs[own.get(i)][drawn.get(i)]++;
    }
    return IntStream.range(0, own.size())
        .mapToDouble(i -> pairs[own.get(i)][drawn.get(i)] / sizes[own.get(i)] / sizes[drawn.get(i)])
        .sum();
  }
}
