package org.eegsweep.reports.tables;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eegsweep.reports.comparison.Agreement;
import org.eegsweep.reports.comparison.CompanionSweep;
import org.eegsweep.reports.comparison.VariantSummary;
import org.eegsweep.reports.results.Metric;
import org.eegsweep.reports.results.PublishedScore;
import org.eegsweep.reports.results.ReportMethod;
import org.eegsweep.reports.results.SweepResults;
import org.eegsweep.reports.results.TrialOverlap;
import org.eegsweep.reports.results.WholeSubjects;
import org.eegsweep.reports.text.DataTable;

/** The columns of {@code table.csv}: each variant's numbers in full, and in their stored units. */
public final class SummaryTable {
  private SummaryTable() {}

  public static DataTable of(SweepResults sweep) {
    List<VariantSummary> rows = VariantSummary.of(sweep);
    DataTable.Builder<VariantSummary> table = new DataTable.Builder<>(rows);
    ReportMethod method = sweep.method();
    table.text("variant", VariantSummary::name);
    table.whole("parameters", row -> row.variant().parameters());
    table.whole("cells_planned", row -> row.variant().cells());
    table.whole("cells_finished", row -> row.finished().size());
    table.whole("cells_failed", VariantSummary::failed);
    for (Metric metric : method.metrics()) {
      table.real(metric.name(), row -> row.means(metric, method).mean());
      table.real(metric.name() + "_std", row -> row.means(metric, method).deviation());
    }
    table.whole("paired_subjects", row -> row.comparison().subjects());
    table.real("difference", row -> row.comparison().difference());
    table.real("ci_low", row -> row.comparison().low());
    table.real("ci_high", row -> row.comparison().high());
    table.real("p", row -> row.comparison().p());
    table.real("p_holm", row -> row.comparison().holm());
    table.text("test", row -> Double.isNaN(row.comparison().p()) ? "" : method.testName());
    addPublished(table, method.metric());
    CompanionSweep.of(sweep).ifPresent(companion -> addCompanion(table, companion));
    table.flag("leaks", row -> sweep.data().leaks());
    table.flag("synthetic", row -> sweep.synthetic());
    table.optionalWhole(
        "shared_trials", row -> row.comparison().partial().map(TrialOverlap.Partial::shared));
    table.text(
        "no_test",
        row -> row.name().equals(rows.get(0).name()) ? "" : row.comparison().obstacle().orElse(""));
    table.real("chance", row -> row.chance().level());
    table.real("p_chance", row -> row.chance().p());
    table.flag("control", VariantSummary::isControl);
    if (rows.stream().anyMatch(row -> row.variant().published().isPresent())) {
      addAgreement(table, method);
    }
    if (rows.stream().anyMatch(row -> row.variant().testing().wholeSubjects().isPresent())) {
      WholeSubjects.METRICS.forEach(
          metric -> table.real("subject_" + metric.name(), row -> row.onWholeSubjects(metric)));
    }
    return table.build();
  }

  private static void addAgreement(DataTable.Builder<VariantSummary> table, ReportMethod method) {
    table.text("agreement", row -> Agreement.ofScore(row, method.metric(), method).text());
    table.real("published_p", VariantSummary::publishedP);
    for (Metric metric : method.metrics().subList(1, method.metrics().size())) {
      table.real("published_" + metric.name(), row -> row.published(metric).mean());
      table.real("published_" + metric.name() + "_std", row -> row.published(metric).std());
    }
  }

  private static void addPublished(DataTable.Builder<VariantSummary> table, Metric metric) {
    Function<VariantSummary, Optional<PublishedScore>> score = row -> row.variant().published();
    table.real("published", row -> row.published(metric).mean());
    table.real("published_std", row -> row.published(metric).std());
    table.optionalWhole(
        "published_parameters",
        row ->
            score
                .apply(row)
                .flatMap(PublishedScore::parameters)
                .map(PublishedScore.ParameterCount::count));
    table.real("published_difference", row -> row.overPublished(metric));
    table.text("published_source", row -> score.apply(row).map(PublishedScore::source).orElse(""));
    table.text(
        "not_comparable", row -> score.apply(row).flatMap(PublishedScore::caveat).orElse(""));
  }

  private static void addCompanion(
      DataTable.Builder<VariantSummary> table, CompanionSweep companion) {
    Function<VariantSummary, Optional<VariantSummary>> twin = row -> companion.row(row.name());
    table.real(
        "beside", row -> twin.apply(row).map(other -> other.score().mean()).orElse(Double.NaN));
    table.real(
        "beside_std",
        row -> twin.apply(row).map(other -> other.score().deviation()).orElse(Double.NaN));
    table.whole(
        "beside_cells_finished",
        row -> twin.apply(row).map(other -> other.finished().size()).orElse(0));
  }
}
