package org.eegsweep.reports.tables;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eegsweep.reports.comparison.ChanceRemarks;
import org.eegsweep.reports.comparison.CompanionSweep;
import org.eegsweep.reports.comparison.VariantSummary;
import org.eegsweep.reports.results.FoldScore;
import org.eegsweep.reports.results.Metric;
import org.eegsweep.reports.results.PublishedScore;
import org.eegsweep.reports.results.ReportMethod;
import org.eegsweep.reports.results.SweepResults;
import org.eegsweep.reports.text.Formatting;
import org.eegsweep.reports.text.TextTable;

/** The ablation table. Columns that would be empty in every row are omitted. */
public final class VariantTable {
  static final String QUOTED =
      "Quoted: the paper takes the row from another work, and it is not run here.";

  private final ReportMethod method;
  private final Metric metric;
  private final List<VariantSummary> rows;
  private final Map<String, Function<VariantSummary, String>> columns = new LinkedHashMap<>();
  private final List<String> remarks = new ArrayList<>();

  /** The columns in which a quoted row has a value. */
  private final Map<String, Function<PublishedScore, String>> quoting = new HashMap<>();

  private VariantTable(ReportMethod method, List<VariantSummary> rows) {
    this.method = method;
    this.metric = method.metric();
    this.rows = rows;
  }

  public static TextTable of(SweepResults sweep, List<VariantSummary> rows) {
    VariantTable table = new VariantTable(sweep.method(), rows);
    table.columns.put("Variant", VariantSummary::name);
    table.addScores();
    if (rows.size() > 1) {
      table.addComparison();
    }
    CompanionSweep.of(sweep).ifPresent(table::addCompanion);
    table.addPublished();
    table.addParameters();
    table.columns.put("Cells", VariantSummary::cells);
    if (rows.stream().anyMatch(VariantSummary::isControl)) {
      table.remarks.add("Controls are made from the baseline, and are outside Holm's correction.");
    }
    table.remarks.addAll(caveats(sweep, rows));
    return table.withQuoted(sweep.quoted()).withRule(VariantSummary.withoutControls(rows).size());
  }

  /** The finished table, with the quoted rows at its end. */
  private TextTable withQuoted(List<SweepResults.Quoted> quoted) {
    if (!quoted.isEmpty()) {
      remarks.add(QUOTED);
    }
    TextTable own = TextTable.of(rows, columns, String.join("\n", remarks));
    Stream<List<String>> more =
        quoted.stream()
            .map(
                row ->
                    Stream.concat(
                            Stream.of(row.label()),
                            own.header().stream()
                                .skip(1)
                                .map(
                                    column ->
                                        quoting
                                            .getOrDefault(column, unused -> Formatting.NONE)
                                            .apply(row.score())))
                        .toList());
    return new TextTable(
        own.header(), Stream.concat(own.rows().stream(), more).toList(), own.caption());
  }

  /** The reasons to doubt the scores, which every form of the table must keep. */
  public static List<String> caveats(SweepResults sweep, List<VariantSummary> rows) {
    return Stream.of(
            sweep.data().leakage(),
            sweep.data().warnings(),
            ChanceRemarks.of(sweep.method().metric(), rows))
        .flatMap(List::stream)
        .toList();
  }

  private void addScores() {
    for (Metric one : method.metrics()) {
      columns.put(one.heading(), row -> one.text(row.means(one, method)));
    }
    columns.put("Chance", row -> metric.text(row.chance().level()));
    remarks.add("Test scores: " + method.averaging() + ".");
    remarks.add("Chance: the best " + metric.words() + " that ignores the signal.");
    remark(
        rows,
        row ->
            Optional.of(
                    "ROC AUC is taken over the folds' predictions together, since a fold tests a single class")
                .filter(unused -> !row.variant().testing().pooledAuc().isEmpty()));
    method.metrics().forEach(one -> remark(rows, row -> rescoring(row, one)));
    if (rows.size() > 1) {
      remark(
          rows,
          row ->
              Optional.of(
                      "Rows are compared by each subject's accuracy, weighted so that the classes count the same, so a difference need not be that of the two means")
                  .filter(unused -> row.weighsSubjects(metric)));
    }
    if (rows.stream().anyMatch(row -> row.variant().testing().wholeSubjects().isPresent())) {
      columns.put(
          "Whole subjects (%)", row -> Metric.ACCURACY.text(row.onWholeSubjects(Metric.ACCURACY)));
      remarks.add(
          "Whole subjects: the share that are classified rightly by the mean probability of their windows.");
    }
  }

  /**
   * Says what a metric is taken over, where subjects are held out and that is not plainly each
   * fold.
   */
  private static Optional<String> rescoring(VariantSummary row, Metric one) {
    Map<String, List<FoldScore>> rescored = row.variant().testing().rescored();
    if (rescored.isEmpty()
        || (one.equals(Metric.ROC_AUC) && !row.variant().testing().pooledAuc().isEmpty())) {
      return Optional.empty();
    }
    String words = Formatting.capital(one.words());
    if (!rescored.containsKey(one.name())) {
      return Optional.of(
          words + " is taken fold by fold, since a subject with one class has none of its own");
    }
    return Optional.of(
        row.bySubject(one).values().containsKey("all")
            ? words
                + " is taken over the folds' predictions together, since a fold tests a single class"
            : words + " is taken for each held-out subject by itself");
  }

  private void addComparison() {
    columns.put(
        "Difference",
        row ->
            row.name().equals(rows.get(0).name())
                ? "baseline"
                : metric.signed(row.comparison().difference()));
    remarks.add(
        "Difference: %s less the baseline's, paired by subject%s."
            .formatted(
                metric.words(),
                rows.stream().allMatch(VariantSummary::complete)
                    ? ""
                    : ", on the cells that both rows have"));
    if (rows.stream().anyMatch(row -> row.comparison().partial().isPresent())) {
      columns.put(
          "Shared trials",
          row ->
              row.name().equals(rows.get(0).name()) || row.comparison().subjects() == 0
                  ? Formatting.NONE
                  : row.comparison()
                      .partial()
                      .map(some -> Formatting.count(some.shared()))
                      .orElse("all"));
      remarks.add(
          "Shared trials: a row that was tested on other trials than the baseline is compared with it on those that both have, so its difference need not be that of the two means.");
      remark(
          rows.subList(1, rows.size()),
          row ->
              row.comparison()
                  .partial()
                  .map(
                      some ->
                          "Tested on %s, and the baseline on %s"
                              .formatted(
                                  Formatting.count(some.own(), "trial"),
                                  Formatting.count(some.baseline()))));
    }
    if (rows.stream().anyMatch(row -> !Double.isNaN(row.comparison().p()))) {
      columns.put("95% interval", row -> row.comparison().interval(metric));
      columns.put("p", row -> Formatting.p(row.comparison().p()));
      long corrected = rows.stream().filter(row -> !Double.isNaN(row.comparison().holm())).count();
      if (corrected > 0) {
        columns.put("Holm p", row -> Formatting.p(row.comparison().holm()));
      }
      remarks.add(
          "p: "
              + method.testName()
              + (corrected > 0
                  ? ". Holm p: corrected for " + Formatting.count(corrected, "test") + "."
                  : "."));
    }
    remark(
        rows.subList(1, rows.size()),
        row -> row.comparison().obstacle().map(why -> "No test is possible " + why));
  }

  private void addCompanion(CompanionSweep companion) {
    if (companion.begun()) {
      columns.put(companion.heading(), row -> companion.score(row.name()));
      remarks.add(
          "%s: %s in the sweep %s, which %s."
              .formatted(
                  companion.heading(), metric.words(), companion.sweep().name(), companion.does()));
    } else {
      remarks.add(companion.absence());
    }
  }

  private void addPublished() {
    if (rows.stream().allMatch(row -> row.variant().published().isEmpty())) {
      return;
    }
    for (Metric one : method.metrics()) {
      if (rows.stream().anyMatch(row -> !Double.isNaN(row.published(one).mean()))) {
        String heading = one.equals(metric) ? "Published" : "Published " + one.words();
        columns.put(heading, row -> one.text(row.published(one)));
        quoting.put(heading, paper -> one.text(paper.in(one)));
      }
    }
    if (rows.stream().anyMatch(row -> !Double.isNaN(row.publishedP()))) {
      columns.put("Published p", row -> Formatting.p(row.publishedP()));
    }
    columns.put(
        "vs. published",
        row ->
            row.variant().published().flatMap(PublishedScore::caveat).isPresent()
                ? "not comparable"
                : metric.signed(row.overPublished(metric)));
    List<VariantSummary> known =
        rows.stream().filter(r -> r.variant().published().isPresent()).toList();
    remark(
        known,
        row ->
            row.variant()
                .published()
                .map(p -> "Published: " + metric.words() + " in " + p.source()));
    remark(
        known,
        row ->
            row.variant()
                .published()
                .flatMap(PublishedScore::caveat)
                .map(why -> "Not comparable, because " + why));
  }

  /**
   * Adds each distinct remark once, naming the rows that it applies to unless it applies to all.
   */
  private void remark(
      List<VariantSummary> among, Function<VariantSummary, Optional<String>> about) {
    Map<String, List<String>> names = new LinkedHashMap<>();
    for (VariantSummary row : among) {
      about
          .apply(row)
          .ifPresent(text -> names.computeIfAbsent(text, key -> new ArrayList<>()).add(row.name()));
    }
    names.forEach(
        (text, some) ->
            remarks.add(
                text.replaceFirst("\\.$", "")
                    + (some.size() == among.size() ? "." : " (" + Formatting.list(some) + ").")));
  }

  private void addParameters() {
    columns.put(
        "Parameters",
        row ->
            Formatting.count(row.variant().parameters())
                + countInPaper(row).map(paper -> " (paper: " + paper.text() + ")").orElse(""));
    quoting.put(
        "Parameters",
        paper ->
            paper.parameters().map(PublishedScore.ParameterCount::text).orElse(Formatting.NONE));
    remark(
        rows,
        row ->
            countInPaper(row)
                .filter(paper -> !paper.matches(row.variant().parameters()))
                .map(unused -> "The paper counts other parameters"));
  }

  /** The paper's count, unless it is exactly ours. */
  private static Optional<PublishedScore.ParameterCount> countInPaper(VariantSummary row) {
    return row.variant()
        .published()
        .flatMap(PublishedScore::parameters)
        .filter(paper -> paper.count() != row.variant().parameters());
  }
}
