package org.eegsweep.reports;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.reports.stats.Holm;
import org.eegsweep.reports.stats.Means;

/**
 * A variant's row of the table. The subject is the unit: its seeds and folds are averaged first.
 *
 * @param finished the cells that it is made from
 * @param score in the method's first metric
 */
public record Summary(
    SweepResults.Variant variant,
    List<CellResult> finished,
    int failed,
    Means score,
    Comparison comparison) {
  private record Pairing(String subject, String fold, long seed) {
    static Pairing of(CellResult cell) {
      return new Pairing(cell.subject(), cell.fold(), cell.seed());
    }
  }

  /** A row for each variant, in order. */
  public static List<Summary> of(SweepResults sweep) {
    Method method = sweep.method();
    Map<String, List<CellResult>> byVariant =
        sweep.cells().stream().collect(Collectors.groupingBy(CellResult::variant));
    List<Summary> rows = new ArrayList<>();
    for (SweepResults.Variant variant : sweep.variants()) {
      List<CellResult> cells = byVariant.getOrDefault(variant.name(), List.of());
      List<CellResult> finished = cells.stream().filter(CellResult::finished).toList();
      Means score = means(finished, method.metric(), method.deviation());
      Summary row =
          new Summary(variant, finished, cells.size() - finished.size(), score, Comparison.NONE);
      rows.add(rows.isEmpty() ? row : row.against(rows.get(0), method));
    }
    double[] holm = Holm.adjust(rows.stream().mapToDouble(row -> row.comparison.p()).toArray());
    return IntStream.range(0, holm.length)
        .mapToObj(i -> rows.get(i).with(rows.get(i).comparison.adjusted(holm[i])))
        .toList();
  }

  public String name() {
    return variant.name();
  }

  /** The figures whose mean and deviation the table shows. */
  public Means means(Metric metric, Method.Deviation over) {
    return means(finished, metric, over);
  }

  public Means bySubject(Metric metric) {
    return means(metric, Method.Deviation.SUBJECTS);
  }

  public int missing() {
    return Math.max(0, variant.cells() - finished.size() - failed);
  }

  public boolean complete() {
    return failed + missing() == 0;
  }

  /** Such as "4/4", or "1/4 (1 failed, 2 missing)". */
  public String cells() {
    String lacking =
        Stream.of(Map.entry(" failed", failed), Map.entry(" missing", missing()))
            .filter(count -> count.getValue() > 0)
            .map(count -> count.getValue() + count.getKey())
            .collect(Collectors.joining(", ", " (", ")"));
    return finished.size() + "/" + variant.cells() + (complete() ? "" : lacking);
  }

  /** Its mean less the published one; NaN if there is none, or they are not comparable. */
  public double overPublished() {
    return variant
        .published()
        .filter(figure -> figure.caveat().isEmpty())
        .map(figure -> score.mean() - figure.mean())
        .orElse(Double.NaN);
  }

  private Summary with(Comparison other) {
    return new Summary(variant, finished, failed, score, other);
  }

  private Summary against(Summary baseline, Method method) {
    Optional<String> lack =
        complete()
            ? Optional.of("the baseline has " + baseline.progress())
                .filter(unused -> !baseline.complete())
            : Optional.of("only " + progress());
    Comparison.Basis basis =
        new Comparison.Basis(variant.overlap(), lack, method.metric().direction());
    return with(Comparison.of(minus(baseline, method.metric()), method, basis));
  }

  /** Such as "3 of 8 cells, 5 failed". */
  private String progress() {
    return "%s of %s cells%s"
        .formatted(finished.size(), variant.cells(), failed > 0 ? ", " + failed + " failed" : "");
  }

  private Means minus(Summary baseline, Metric metric) {
    if (variant.overlap() instanceof Overlap.Partial partial) {
      return partial.differences().getOrDefault(metric.name(), new Means(Map.of()));
    } else if (variant.overlap() instanceof Overlap.Incomparable) {
      return new Means(Map.of());
    }
    // Whole rows may differ in their folds or seeds on purpose, and still pair by subject.
    if (complete() && baseline.complete()) {
      return bySubject(metric).minus(baseline.bySubject(metric));
    }
    Map<Pairing, Double> theirs = new HashMap<>();
    baseline.finished.forEach(cell -> theirs.put(Pairing.of(cell), metric.of(cell)));
    return Means.of(
        finished,
        CellResult::subject,
        cell -> metric.of(cell) - theirs.getOrDefault(Pairing.of(cell), Double.NaN));
  }

  private static Means means(List<CellResult> cells, Metric metric, Method.Deviation over) {
    if (over == Method.Deviation.SUBJECTS) {
      return Means.of(cells, CellResult::subject, metric::of);
    }
    Map<Long, List<CellResult>> bySeed =
        cells.stream().collect(Collectors.groupingBy(CellResult::seed));
    return Means.of(
        List.copyOf(bySeed.values()),
        seed -> String.valueOf(seed.get(0).seed()),
        seed -> means(seed, metric, Method.Deviation.SUBJECTS).mean());
  }
}
