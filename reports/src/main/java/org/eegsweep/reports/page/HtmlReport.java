package org.eegsweep.reports.page;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.eegsweep.reports.comparison.Answer;
import org.eegsweep.reports.comparison.CompanionSweep;
import org.eegsweep.reports.comparison.ControlFindings;
import org.eegsweep.reports.comparison.VariantSummary;
import org.eegsweep.reports.plots.Plot;
import org.eegsweep.reports.results.CurveSource;
import org.eegsweep.reports.results.Metric;
import org.eegsweep.reports.results.SweepResults;
import org.eegsweep.reports.results.TrialOverlap;
import org.eegsweep.reports.tables.VariantTable;

/**
 * The report of a sweep. Write the page and the plots as UTF-8.
 *
 * @param page {@code report.html}, which needs no other file and no network
 * @param plots each plot's SVG, by the name of its file
 */
public record HtmlReport(String page, Map<String, String> plots) {
  public static final String FILE = "report.html";

  /** A section with its plots rendered as SVG, for the page template. */
  public record Drawn(ReportSection section, List<String> svgs) {}

  /** The {@code extra} sections follow those that every sweep has. */
  public static HtmlReport of(SweepResults sweep, CurveSource curves, List<ReportSection> extra)
      throws IOException {
    List<VariantSummary> all = VariantSummary.of(sweep);
    List<VariantSummary> rows = VariantSummary.withoutControls(all);
    Metric metric = sweep.method().metric();
    ScoreSections scores = new ScoreSections(sweep, rows);
    Optional<CompanionSweep> companion = CompanionSweep.of(sweep).filter(CompanionSweep::begun);
    List<ReportSection> sections =
        new ArrayList<>(
            List.of(
                scores.differences(),
                ChanceSection.of(metric, all),
                SweptSettingPlots.of(metric, rows),
                scores.parameters(),
                scores.wholeSubjects(),
                scores.subjects(),
                LearningCurves.of(metric, rows, curves),
                scores.confusions()));
    sections.addAll(0, new ScorePlots(sweep, rows).requested());
    sections.addAll(extra);
    companion.map(scores::leakage).ifPresent(sections::add);
    sections.removeIf(ReportSection::isEmpty);
    Map<String, String> files = new LinkedHashMap<>();
    List<Drawn> drawn = sections.stream().map(section -> draw(section, files)).toList();
    String page =
        Templates.render(
            "report.jte",
            Map.of(
                "sweep",
                sweep,
                "answer",
                Answer.of(sweep, rows),
                "warnings",
                warnings(sweep, rows, companion),
                "controls",
                ControlFindings.of(sweep, all),
                "table",
                VariantTable.of(sweep, all),
                "sections",
                drawn));
    return new HtmlReport(page, files);
  }

  /** The caveats that must be shown with the answer. */
  private static List<String> warnings(
      SweepResults sweep, List<VariantSummary> rows, Optional<CompanionSweep> companion) {
    List<String> warnings = new ArrayList<>();
    if (sweep.synthetic()) {
      warnings.add("The data is synthetic: these figures say nothing about real EEG.");
    }
    warnings.addAll(VariantTable.caveats(sweep, rows));
    companion
        .filter(other -> sweep.data().leaks() && !other.sweep().data().leaks())
        .flatMap(other -> other.row(rows.get(0).name()))
        .ifPresent(
            row ->
                warnings.add(
                    "With whole trials held out, the baseline has %s."
                        .formatted(sweep.method().metric().inWords(row.score().mean()))));
    if (!rows.stream().allMatch(VariantSummary::complete)) {
      warnings.add("Some cells failed or are missing. The figures are from those that finished.");
    }
    if (rows.stream().anyMatch(row -> !row.variant().overlap().equals(TrialOverlap.SAME))) {
      warnings.add(
          "Some rows differ from the baseline in their test trials or classes, so their scores cannot be set beside its own. Go by the differences.");
    }
    return warnings;
  }

  private static Drawn draw(ReportSection section, Map<String, String> files) {
    List<String> svgs = new ArrayList<>();
    for (Plot plot : section.plots()) {
      String svg = plot.svg();
      String stem = slug(section.title() + " " + plot.title());
      String name = stem + ".svg";
      for (int n = 2; files.putIfAbsent(name, svg) != null; n++) {
        name = stem + "-" + n + ".svg";
      }
      svgs.add(svg);
    }
    return new Drawn(section, svgs);
  }

  /** Converts a title to a file name that is safe on any system, whatever a variant is called. */
  static String slug(String text) {
    String plain = text.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
    String slug = plain.substring(0, Math.min(100, plain.length())).replaceAll("^-|-$", "");
    return slug.isEmpty() ? "plot" : slug;
  }
}
