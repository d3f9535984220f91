package org.eegsweep.reports.comparison;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eegsweep.reports.results.CellResult;
import org.eegsweep.reports.results.Metric;
import org.eegsweep.reports.results.SweepResults;
import org.eegsweep.reports.results.WholeSubjects;
import org.eegsweep.reports.stats.Chance;
import org.eegsweep.reports.stats.GroupMeans;
import org.eegsweep.reports.stats.Holm;
import org.eegsweep.reports.stats.PairedDifferences;
import org.eegsweep.reports.stats.TailProbabilities;

/**
 * A row's score against chance, in the method's first metric.
 *
 * @param level the best score that ignores the signal, over all of the row's tested examples
 * @param p one-sided and uncorrected; NaN if the row has no score
 * @param classCounts the number of tested examples of each class, over all cells
 */
public record AgainstChance(double level, double p, long[] classCounts) {
  /**
   * With fewer subjects a t-test would miss even a large effect, so their trials are the
   * observations.
   */
  private static final int FEWEST_SUBJECTS = 5;

  static AgainstChance of(
      List<CellResult> cells, GroupMeans bySubject, Metric metric, SweepResults.Testing testing) {
    long[] counts = classCounts(cells);
    // In a mean over subjects that have one class each, a long recording counts no more than a
    // short one.
    Chance chance =
        Chance.of(
            testing
                .wholeSubjects()
                .filter(whole -> whole.count() == bySubject.values().size())
                .map(WholeSubjects::classCounts)
                .orElse(counts));
    double level = chance.level(metric.name());
    if (bySubject.values().isEmpty() || chance.shares().length < 2) {
      return new AgainstChance(level, Double.NaN, counts);
    }
    // A subject's model can learn that subject's own class shares, which may be more unequal than
    // those of all subjects.
    Map<String, List<CellResult>> own =
        cells.stream().collect(Collectors.groupingBy(CellResult::subject));
    PairedDifferences gains =
        new PairedDifferences(
            bySubject.values().entrySet().stream()
                .mapToDouble(
                    subject -> {
                      Chance theirs =
                          Chance.of(classCounts(own.getOrDefault(subject.getKey(), cells)));
                      double harder =
                          theirs.shares().length < 2 ? level : theirs.level(metric.name());
                      return Math.min(
                          metric.direction() * (subject.getValue() - level),
                          metric.direction() * (subject.getValue() - harder));
                    })
                .toArray());
    // Seeds test the same trials again, so only one of them counts.
    long tested =
        cells.stream()
            .collect(
                Collectors.groupingBy(
                    CellResult::seed, Collectors.summingLong(CellResult::testExamples)))
            .values()
            .stream()
            .max(Long::compare)
            .orElseThrow();
    double p =
        gains
            .tTest()
            .filter(unused -> gains.size() >= FEWEST_SUBJECTS)
            .map(TailProbabilities::greater)
            .orElseGet(
                () ->
                    chance.tail(
                        metric.name(),
                        Math.max(0, level + metric.direction() * gains.mean()),
                        Math.min(testing.units(), tested)));
    return new AgainstChance(level, p, counts);
  }

  /** Whether the row is shown to be better than chance. */
  public boolean isAbove() {
    return p < Holm.LEVEL;
  }

  /** Whether the row has a score, and that is not shown to be better than chance. */
  public boolean isInDoubt() {
    return p >= Holm.LEVEL;
  }

  private static long[] classCounts(List<CellResult> cells) {
    long[] counts =
        new long[cells.stream().mapToInt(cell -> cell.confusion().length).max().orElse(0)];
    for (CellResult cell : cells) {
      for (int label = 0; label < cell.confusion().length; label++) {
        counts[label] += IntStream.of(cell.confusion()[label]).sum();
      }
    }
    return counts;
  }
}
