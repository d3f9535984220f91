package org.eegsweep.reports.comparison;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.eegsweep.reports.results.Metric;
import org.eegsweep.reports.results.SweepResults;
import org.eegsweep.reports.text.Formatting;

/**
 * The report's conclusion: which variants are better or worse than the baseline, by how much, and
 * with what confidence.
 */
public record Answer(String headline, List<String> details) {
  private static final int DESCRIBED = 3;

  /** Controls among the rows are left out: {@link ControlFindings} describes them. */
  public static Answer of(SweepResults sweep, List<VariantSummary> all) {
    List<VariantSummary> rows = VariantSummary.withoutControls(all);
    Metric metric = sweep.method().metric();
    VariantSummary baseline = rows.get(0);
    if (baseline.score().values().isEmpty()) {
      return new Answer("The baseline has no %s yet.".formatted(metric.words()), List.of());
    }
    String scores =
        "The baseline%s has %s, where chance is %s."
            .formatted(
                baseline.name().equalsIgnoreCase("baseline") ? "" : ", " + baseline.name() + ",",
                metric.inWords(baseline.score().mean()),
                metric.withUnit(baseline.chance().level()));
    if (rows.size() == 1) {
      return new Answer(scores, List.of("There is no other variant to compare it with."));
    }
    List<VariantSummary> ranked =
        rows.stream()
            .filter(row -> row.comparison().subjects() > 0)
            .sorted(Comparator.comparingDouble(row -> -row.comparison().gain()))
            .toList();
    List<VariantSummary> better = with(Comparison.Verdict.BETTER, ranked);
    List<VariantSummary> worse = new ArrayList<>(with(Comparison.Verdict.WORSE, ranked));
    Collections.reverse(worse);
    List<String> details = new ArrayList<>();
    describe(better, "Also ahead", metric, details);
    ranked.stream()
        .limit(1)
        .filter(row -> row.comparison().gain() > 1e-12)
        .filter(
            row ->
                Set.of(Comparison.Verdict.UNCLEAR, Comparison.Verdict.UNTESTED)
                    .contains(row.comparison().verdict()))
        .forEach(
            row -> details.add("Furthest ahead, but it may be chance, is " + line(row, metric)));
    describe(worse, "Also behind", metric, details);
    describe(with(Comparison.Verdict.MIXED, ranked), "Also mixed", metric, details);
    details.add(scores);
    return new Answer(Headline.of(sweep.method(), rows), details);
  }

  private static List<VariantSummary> with(Comparison.Verdict verdict, List<VariantSummary> rows) {
    return rows.stream().filter(row -> row.comparison().verdict() == verdict).toList();
  }

  /** Adds a line for each of the first few rows, and one line that names the remaining rows. */
  private static void describe(
      List<VariantSummary> rows, String rest, Metric metric, List<String> details) {
    rows.stream().limit(DESCRIBED).forEach(row -> details.add(line(row, metric)));
    if (rows.size() > DESCRIBED) {
      details.add(
          rest
              + ": "
              + Formatting.list(rows.stream().skip(DESCRIBED).map(VariantSummary::name).toList())
              + ".");
    }
  }

  private static String line(VariantSummary row, Metric metric) {
    Comparison against = row.comparison();
    List<String> evidence = new ArrayList<>();
    if (!Double.isNaN(against.low())) {
      evidence.add("95% interval " + against.interval(metric));
    }
    if (!Double.isNaN(against.holm())) {
      evidence.add("Holm p " + (against.holm() < 0.001 ? "" : "= ") + Formatting.p(against.holm()));
    }
    if (against.subjects() > 1) {
      evidence.add("better in %s of %s subjects".formatted(against.wins(), against.subjects()));
    }
    against
        .partial()
        .ifPresent(some -> evidence.add("on " + Formatting.count(some.shared(), "shared trial")));
    against.basis().lack().ifPresent(evidence::add);
    return row.name()
        + ": "
        + metric.signed(against.difference())
        + metric.unit()
        + (evidence.isEmpty() ? "." : " (" + String.join("; ", evidence) + ").");
  }
}
