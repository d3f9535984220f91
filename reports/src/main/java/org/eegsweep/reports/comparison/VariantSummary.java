package org.eegsweep.reports.comparison;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.reports.results.CellResult;
import org.eegsweep.reports.results.FoldScore;
import org.eegsweep.reports.results.Metric;
import org.eegsweep.reports.results.PublishedScore;
import org.eegsweep.reports.results.ReportMethod;
import org.eegsweep.reports.results.SweepResults;
import org.eegsweep.reports.results.TrialOverlap;
import org.eegsweep.reports.stats.GroupMeans;
import org.eegsweep.reports.stats.Holm;

/**
 * A variant's row of the table. The subject is the unit of analysis: each subject's seeds and folds
 * are averaged first.
 *
 * @param finished the finished cells that the row summarises
 * @param score the means in the method's first metric
 */
public record VariantSummary(
    SweepResults.Variant variant,
    List<CellResult> finished,
    int failed,
    GroupMeans score,
    Comparison comparison,
    AgainstChance chance) {
  private record Pairing(String subject, String fold, long seed) {
    static Pairing of(FoldScore cell) {
      return new Pairing(cell.subject(), cell.fold(), cell.seed());
    }
  }

  /**
   * A row for each variant and each control, in order. Holm's correction leaves the controls out.
   */
  public static List<VariantSummary> of(SweepResults sweep) {
    ReportMethod method = sweep.method();
    Map<String, List<CellResult>> byVariant =
        sweep.cells().stream().collect(Collectors.groupingBy(CellResult::variant));
    List<VariantSummary> rows = new ArrayList<>();
    for (SweepResults.Variant variant : sweep.variants()) {
      List<CellResult> cells = byVariant.getOrDefault(variant.name(), List.of());
      List<CellResult> finished = cells.stream().filter(CellResult::finished).toList();
      List<FoldScore> scores = scores(variant, finished, method.metric());
      GroupMeans score = shown(scores, method);
      AgainstChance chance =
          AgainstChance.of(
              finished,
              means(scores, ReportMethod.Deviation.SUBJECTS),
              method.metric(),
              variant.testing());
      VariantSummary row =
          new VariantSummary(
              variant, finished, cells.size() - finished.size(), score, Comparison.NONE, chance);
      rows.add(rows.isEmpty() ? row : row.against(rows.get(0), method));
    }
    double[] holm =
        Holm.adjust(
            rows.stream()
                .mapToDouble(row -> row.isControl() ? Double.NaN : row.comparison.p())
                .toArray());
    return IntStream.range(0, holm.length)
        .mapToObj(i -> rows.get(i).with(rows.get(i).comparison.adjusted(holm[i])))
        .toList();
  }

  /** The rows that are not controls. */
  public static List<VariantSummary> withoutControls(List<VariantSummary> rows) {
    return rows.stream().filter(row -> !row.isControl()).toList();
  }

  public boolean isControl() {
    return variant.control().isPresent();
  }

  public String name() {
    return variant.name();
  }

  /** The per-subject or per-seed means, whose mean and standard deviation the table shows. */
  public GroupMeans means(Metric metric, ReportMethod method) {
    return shown(scores(variant, finished, metric), method);
  }

  public GroupMeans bySubject(Metric metric) {
    return means(scores(variant, finished, metric), ReportMethod.Deviation.SUBJECTS);
  }

  /** The score on whole subjects; NaN unless each subject has one class. */
  public double onWholeSubjects(Metric metric) {
    return variant.testing().wholeSubjects().map(whole -> whole.in(metric)).orElse(Double.NaN);
  }

  public int missing() {
    return Math.max(0, variant.cells() - finished.size() - failed);
  }

  public boolean complete() {
    return failed + missing() == 0;
  }

  /** The count of finished cells as text, such as "4/4" or "1/4 (1 failed, 2 missing)". */
  public String cells() {
    String lacking =
        Stream.of(Map.entry(" failed", failed), Map.entry(" missing", missing()))
            .filter(count -> count.getValue() > 0)
            .map(count -> count.getValue() + count.getKey())
            .collect(Collectors.joining(", ", " (", ")"));
    return finished.size() + "/" + variant.cells() + (complete() ? "" : lacking);
  }

  /**
   * The row's mean minus the published mean; NaN if none is published, or the two are not
   * comparable.
   */
  public double overPublished(Metric metric) {
    return variant
        .published()
        .filter(figure -> figure.caveat().isEmpty())
        .map(figure -> score.mean() - figure.in(metric).mean())
        .orElse(Double.NaN);
  }

  /** The paper's score in a metric, whether or not it is comparable. */
  public PublishedScore.Estimate published(Metric metric) {
    return variant
        .published()
        .map(figure -> figure.in(metric))
        .orElse(PublishedScore.Estimate.NONE);
  }

  /** The paper's p-value against the baseline, or NaN. */
  public double publishedP() {
    return variant.published().map(PublishedScore::p).orElse(Double.NaN);
  }

  private VariantSummary with(Comparison other) {
    return new VariantSummary(variant, finished, failed, score, other, chance);
  }

  private VariantSummary against(VariantSummary baseline, ReportMethod method) {
    Optional<String> lack =
        complete()
            ? Optional.of("the baseline has " + baseline.progress())
                .filter(unused -> !baseline.complete())
            : Optional.of("only " + progress());
    Comparison.Basis basis =
        new Comparison.Basis(variant.overlap(), lack, method.metric().direction());
    return with(Comparison.of(minus(baseline, method.metric()), method, basis));
  }

  /** The row's progress as text, such as "3 of 8 cells, 5 failed". */
  String progress() {
    return "%s of %s cells%s"
        .formatted(finished.size(), variant.cells(), failed > 0 ? ", " + failed + " failed" : "");
  }

  /**
   * Whether rows are compared by their subjects' accuracies, weighted by class: a subject with one
   * class has no balanced accuracy of its own.
   */
  public boolean weighsSubjects(Metric metric) {
    return metric.equals(Metric.BALANCED_ACCURACY)
        && variant.testing().wholeSubjects().isPresent()
        && !variant.testing().rescored().isEmpty();
  }

  private GroupMeans minus(VariantSummary baseline, Metric metric) {
    if (weighsSubjects(metric)) {
      return variant
          .testing()
          .wholeSubjects()
          .orElseThrow()
          .balanced(minus(baseline, Metric.ACCURACY));
    }
    if (variant.overlap() instanceof TrialOverlap.Partial partial) {
      return partial.differences().getOrDefault(metric.name(), new GroupMeans(Map.of()));
    } else if (variant.overlap() instanceof TrialOverlap.Incomparable) {
      return new GroupMeans(Map.of());
    }
    // Complete rows may differ in their folds or seeds on purpose, and are still paired by subject.
    if (complete() && baseline.complete()) {
      return bySubject(metric).minus(baseline.bySubject(metric));
    }
    Map<Pairing, Double> theirs = new HashMap<>();
    scores(baseline.variant, baseline.finished, metric)
        .forEach(cell -> theirs.put(Pairing.of(cell), cell.value()));
    return GroupMeans.of(
        scores(variant, finished, metric),
        FoldScore::subject,
        cell -> cell.value() - theirs.getOrDefault(Pairing.of(cell), Double.NaN));
  }

  private static List<FoldScore> scores(
      SweepResults.Variant variant, List<CellResult> cells, Metric metric) {
    List<FoldScore> rescored = variant.testing().rescored().get(metric.name());
    if (rescored != null) {
      return rescored;
    }
    return metric.equals(Metric.ROC_AUC) && !variant.testing().pooledAuc().isEmpty()
        ? variant.testing().pooledAuc()
        : cells.stream()
            .map(cell -> new FoldScore(cell.subject(), cell.fold(), cell.seed(), metric.of(cell)))
            .toList();
  }

  private static GroupMeans shown(List<FoldScore> scores, ReportMethod method) {
    return new GroupMeans(means(scores, method.deviation()).values(), method.ddof());
  }

  private static GroupMeans means(List<FoldScore> scores, ReportMethod.Deviation over) {
    if (over == ReportMethod.Deviation.SUBJECTS) {
      return GroupMeans.of(scores, FoldScore::subject, FoldScore::value);
    }
    Map<Long, List<FoldScore>> bySeed =
        scores.stream().collect(Collectors.groupingBy(FoldScore::seed));
    return GroupMeans.of(
        List.copyOf(bySeed.values()),
        seed -> String.valueOf(seed.get(0).seed()),
        seed -> means(seed, ReportMethod.Deviation.SUBJECTS).mean());
  }
}
