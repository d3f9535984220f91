package org.eegsweep.reports.tables;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.eegsweep.reports.comparison.Agreement;
import org.eegsweep.reports.comparison.ChanceRemarks;
import org.eegsweep.reports.comparison.CompanionSweep;
import org.eegsweep.reports.comparison.VariantSummary;
import org.eegsweep.reports.results.Metric;
import org.eegsweep.reports.results.PublishedScore;
import org.eegsweep.reports.results.ReportMethod;
import org.eegsweep.reports.results.SweepResults;
import org.eegsweep.reports.text.Formatting;
import org.eegsweep.reports.text.TextTable;

/** Tables that set our results beside a paper's, and say whether they agree. */
public final class PublishedTables {
  /** A table, and its rows' verdicts. */
  public record Judged(TextTable table, List<Agreement> verdicts) {}

  private PublishedTables() {}

  /** A table for the first metric, and for each other one that the paper gives. */
  public static List<Judged> scores(SweepResults sweep, List<VariantSummary> rows) {
    return sweep.method().metrics().stream()
        .filter(
            metric ->
                metric.equals(sweep.method().metric())
                    || rows.stream().anyMatch(row -> !Double.isNaN(row.published(metric).mean())))
        .map(metric -> scores(sweep, rows, metric))
        .toList();
  }

  /** One table of the sweeps' tests that have a published p-value. */
  public static Judged tests(List<SweepResults> sweeps) {
    List<List<String>> lines = new ArrayList<>();
    List<Agreement> verdicts = new ArrayList<>();
    Set<String> remarks = new LinkedHashSet<>();
    for (SweepResults sweep : sweeps) {
      List<VariantSummary> rows = VariantSummary.of(sweep);
      ReportMethod method = sweep.method();
      for (VariantSummary row :
          rows.stream().filter(each -> !Double.isNaN(each.publishedP())).toList()) {
        Agreement verdict = Agreement.ofTest(row, rows.get(0));
        String relation = method.sided() == ReportMethod.Sided.ONE ? " beats " : " differs from ";
        lines.add(
            List.of(
                row.name() + relation + rows.get(0).name(),
                method.metric().signed(row.comparison().difference()),
                Formatting.p(row.comparison().p()),
                Formatting.p(row.publishedP()),
                text(verdict)));
        verdicts.add(verdict);
        remarks.add(
            "p: %s of %s over subjects, uncorrected."
                .formatted(method.testName(), method.metric().words()));
        row.comparison()
            .obstacle()
            .ifPresent(why -> remarks.add("No test is possible " + why + "."));
        remarks.addAll(reasons(List.of(rows.get(0), row)));
      }
    }
    return new Judged(
        new TextTable(
            List.of("Hypothesis", "Difference", "Our p", "Published p", "Agreement"),
            lines,
            String.join("\n", remarks)),
        verdicts);
  }

  private static Judged scores(SweepResults sweep, List<VariantSummary> rows, Metric metric) {
    ReportMethod method = sweep.method();
    Map<String, Function<VariantSummary, String>> columns = new LinkedHashMap<>();
    columns.put(metric.heading(), VariantSummary::name);
    columns.put("Ours", row -> metric.text(row.means(metric, method)));
    columns.put("Published", row -> metric.text(row.published(metric)));
    columns.put("Agreement", row -> text(Agreement.ofScore(row, metric, method)));
    CompanionSweep.of(sweep)
        .filter(CompanionSweep::begun)
        .ifPresent(
            companion ->
                columns.put(
                    companion.heading(),
                    row ->
                        companion
                            .row(row.name())
                            .map(twin -> metric.text(twin.means(metric, method)))
                            .orElse(Formatting.NONE)));
    List<String> remarks = new ArrayList<>();
    if (metric.equals(method.metric())) {
      columns.put("Parameters", row -> Formatting.count(row.variant().parameters()));
      columns.put("In the paper", PublishedTables::countInPaper);
      columns.put("Cells", VariantSummary::cells);
      remarks.add("%s: %s.".formatted(sweep.title(), method.averaging()));
      remarks.addAll(reasons(rows));
      remarks.addAll(ChanceRemarks.of(metric, rows));
    }
    TextTable own = TextTable.of(rows, columns, "");
    List<List<String>> lines = new ArrayList<>(own.rows());
    for (SweepResults.Quoted row :
        metric.equals(method.metric()) ? sweep.quoted() : List.<SweepResults.Quoted>of()) {
      Map<String, String> known =
          Map.of(
              metric.heading(),
              row.label(),
              "Published",
              metric.text(row.score().in(metric)),
              "In the paper",
              row.score()
                  .parameters()
                  .map(PublishedScore.ParameterCount::text)
                  .orElse(Formatting.NONE));
      lines.add(
          own.header().stream()
              .map(column -> known.getOrDefault(column, Formatting.NONE))
              .toList());
    }
    if (lines.size() > rows.size()) {
      remarks.add(VariantTable.QUOTED);
    }
    return new Judged(
        new TextTable(own.header(), lines, String.join("\n", remarks), rows.size()),
        rows.stream().map(row -> Agreement.ofScore(row, metric, method)).toList());
  }

  private static String countInPaper(VariantSummary row) {
    return row.variant()
        .published()
        .flatMap(PublishedScore::parameters)
        .map(
            paper -> paper.text() + (paper.matches(row.variant().parameters()) ? "" : " (differs)"))
        .orElse(Formatting.NONE);
  }

  /** A sentence for each reason why some rows are not comparable. */
  private static List<String> reasons(List<VariantSummary> rows) {
    Map<String, List<String>> names = new LinkedHashMap<>();
    rows.forEach(
        row ->
            row.variant()
                .published()
                .flatMap(PublishedScore::caveat)
                .ifPresent(
                    why ->
                        names.computeIfAbsent(why, unused -> new ArrayList<>()).add(row.name())));
    return names.entrySet().stream()
        .map(
            each ->
                "Not comparable, because "
                    + each.getKey()
                    + (names.size() == 1 ? "." : " (" + Formatting.list(each.getValue()) + ")."))
        .toList();
  }

  private static String text(Agreement verdict) {
    return verdict == Agreement.UNKNOWN ? Formatting.NONE : verdict.text();
  }
}
