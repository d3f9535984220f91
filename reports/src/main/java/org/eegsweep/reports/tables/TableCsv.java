package org.eegsweep.reports.tables;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.eegsweep.reports.comparison.CompanionSweep;
import org.eegsweep.reports.comparison.VariantSummary;
import org.eegsweep.reports.results.Metric;
import org.eegsweep.reports.results.PublishedScore;
import org.eegsweep.reports.results.ReportMethod;
import org.eegsweep.reports.results.SweepResults;
import org.eegsweep.reports.results.TrialOverlap;
import org.eegsweep.reports.text.Csv;

/** {@code table.csv}: the table's numbers in full and in their stored units, one to a column. */
final class TableCsv {
  private final Map<String, Function<VariantSummary, String>> columns = new LinkedHashMap<>();

  private TableCsv() {}

  static String of(SweepResults sweep, List<VariantSummary> rows) {
    TableCsv table = new TableCsv();
    ReportMethod method = sweep.method();
    table.add("variant", VariantSummary::name);
    table.add("parameters", row -> row.variant().parameters());
    table.add("cells_planned", row -> row.variant().cells());
    table.add("cells_finished", row -> row.finished().size());
    table.add("cells_failed", VariantSummary::failed);
    for (Metric metric : method.metrics()) {
      table.add(metric.name(), row -> row.means(metric, method.deviation()).mean());
      table.add(metric.name() + "_std", row -> row.means(metric, method.deviation()).deviation());
    }
    table.add("paired_subjects", row -> row.comparison().subjects());
    table.add("difference", row -> row.comparison().difference());
    table.add("ci_low", row -> row.comparison().low());
    table.add("ci_high", row -> row.comparison().high());
    table.add("p", row -> row.comparison().p());
    table.add("p_holm", row -> row.comparison().holm());
    table.add("test", row -> Double.isNaN(row.comparison().p()) ? "" : method.testName());
    table.addPublished("published", PublishedScore::mean);
    table.addPublished("published_std", PublishedScore::std);
    table.addPublished(
        "published_parameters", p -> p.parameters().isPresent() ? p.parameters().getAsLong() : "");
    table.add("published_difference", VariantSummary::overPublished);
    table.addPublished("published_source", PublishedScore::source);
    table.addPublished("not_comparable", p -> p.caveat().orElse(""));
    CompanionSweep.of(sweep).ifPresent(table::addCompanion);
    table.add("leaks", row -> sweep.data().leaks());
    table.add("synthetic", row -> sweep.synthetic());
    table.add(
        "shared_trials",
        row -> row.comparison().partial().<Object>map(TrialOverlap.Partial::shared).orElse(""));
    table.add(
        "no_test",
        row -> row.name().equals(rows.get(0).name()) ? "" : row.comparison().obstacle().orElse(""));
    return Csv.of(rows, table.columns);
  }

  private void addCompanion(CompanionSweep other) {
    add("beside", row -> other.row(row.name()).map(r -> r.score().mean()).orElse(Double.NaN));
    add(
        "beside_std",
        row -> other.row(row.name()).map(r -> r.score().deviation()).orElse(Double.NaN));
    add(
        "beside_cells_finished",
        row -> other.row(row.name()).map(r -> r.finished().size()).orElse(0));
  }

  private void addPublished(String name, Function<PublishedScore, Object> part) {
    add(name, row -> row.variant().published().map(part).orElse(""));
  }

  private void add(String name, Function<VariantSummary, Object> value) {
    columns.put(
        name, value.andThen(v -> v instanceof Double real ? Csv.number(real) : v.toString()));
  }
}
