package org.eegsweep.jobs.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eegsweep.jobs.analysis.AnalysisSections;
import org.eegsweep.jobs.spec.PaperOutline;
import org.eegsweep.jobs.workspace.Location;
import org.eegsweep.jobs.workspace.Workspace;
import org.eegsweep.reports.comparison.VariantSummary;
import org.eegsweep.reports.page.PaperPage;
import org.eegsweep.reports.page.ReportSection;
import org.eegsweep.reports.page.ScorePlots;
import org.eegsweep.reports.results.SweepResults;
import org.eegsweep.reports.tables.PublishedTables;
import org.eegsweep.reports.text.Formatting;
import org.eegsweep.reports.text.TextTable;

/**
 * Writes the page of a folder that has a {@link PaperOutline}.
 *
 * @param sweeps those that have begun, by the name of their spec's file
 * @param command the shell command that runs the spec of such a name
 */
public record PaperWriter(
    PaperOutline outline, Map<String, ReportWriter.Written> sweeps, UnaryOperator<String> command) {
  /** Returns the page's file. */
  public Location write(Workspace workspace) throws IOException {
    List<PaperPage.Item> items =
        outline.items().entrySet().stream()
            .map(each -> item(each.getKey(), each.getValue()))
            .toList();
    Location folder = workspace.root().child("papers").child(outline.name());
    ReportWriter.write(
        new PaperPage(outline.title(), outline.citation(), outline.link(), warnings(), items)
            .render(),
        folder,
        PaperPage.FILE);
    return folder.child(PaperPage.FILE);
  }

  private List<String> warnings() {
    return outline.items().values().stream()
        .flatMap(item -> item.specs().stream())
        .flatMap(spec -> Stream.ofNullable(sweeps.get(spec)))
        .map(sweep -> sweep.results().data())
        .flatMap(
            data ->
                Stream.of(
                    data.synthetic() ? List.of("The data is synthetic.") : List.<String>of(),
                    data.leakage(),
                    data.warnings()))
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  private PaperPage.Item item(String label, PaperOutline.Item item) {
    List<ReportSection> sections = new ArrayList<>();
    List<PaperPage.Missing> missing = new ArrayList<>();
    List<PublishedTables.Judged> tables = new ArrayList<>();
    List<SweepResults> begun = new ArrayList<>();
    for (String spec : item.specs()) {
      ReportWriter.Written sweep = sweeps.get(spec);
      if (sweep == null) {
        missing.add(new PaperPage.Missing(spec + " has not been run.", command.apply(spec)));
        continue;
      }
      begun.add(sweep.results());
      List<VariantSummary> rows =
          VariantSummary.withoutControls(VariantSummary.of(sweep.results())).stream()
              .filter(row -> item.variants().map(names -> names.contains(row.name())).orElse(true))
              .toList();
      unfinished(spec, rows).ifPresent(missing::add);
      item.analyses()
          .orElse(List.of())
          .forEach(name -> analysis(item, spec, name, sections, missing));
      for (PaperOutline.Show show :
          item.analyses().isPresent() || rows.isEmpty()
              ? List.<PaperOutline.Show>of()
              : item.show()) {
        ScorePlots plots = new ScorePlots(sweep.results(), rows);
        switch (show) {
          case TABLE -> tables.addAll(PublishedTables.scores(sweep.results(), rows));
          case BARS -> sections.add(plots.bars());
          case BOXES -> sections.add(plots.boxes());
          case CURVES -> sections.add(plots.curves());
          case HEAT_MAPS -> sections.add(plots.heatMaps());
          case PARAMETERS -> sections.add(plots.parameters());
          case TESTS -> {}
        }
      }
    }
    if (item.show().contains(PaperOutline.Show.TESTS) && !begun.isEmpty()) {
      tables.add(PublishedTables.tests(begun));
    }
    sections.removeIf(ReportSection::isEmpty);
    List<ReportSection> shown = new ArrayList<>(sideBySide(sections));
    tables.forEach(
        each -> shown.add(new ReportSection("", "", List.of(), Optional.of(each.table()))));
    return new PaperPage.Item(
        label,
        item.caption(),
        item.notes().orElse(List.of()),
        shown,
        tables.stream().flatMap(each -> each.verdicts().stream()).toList(),
        missing);
  }

  private Optional<PaperPage.Missing> unfinished(String spec, List<VariantSummary> rows) {
    int failed = rows.stream().mapToInt(VariantSummary::failed).sum();
    int lacking = failed + rows.stream().mapToInt(VariantSummary::missing).sum();
    return Optional.of(
            new PaperPage.Missing(
                "%s lacks %s.".formatted(spec, Formatting.count(lacking, "cell")),
                command.apply(spec) + (failed > 0 ? " --retry-failed" : "")))
        .filter(unused -> lacking > 0);
  }

  private void analysis(
      PaperOutline.Item item,
      String spec,
      String name,
      List<ReportSection> sections,
      List<PaperPage.Missing> missing) {
    AnalysisSections.Drawn drawn = Objects.requireNonNull(sweeps.get(spec)).analyses().get(name);
    if (drawn == null) {
      missing.add(
          new PaperPage.Missing(
              "%s has no analysis %s, under these options.".formatted(spec, name), ""));
      return;
    }
    drawn.sections().forEach(section -> sections.add(withPublished(section, item.published())));
    drawn
        .skipped()
        .forEach(rest -> missing.add(new PaperPage.Missing("Skipped " + name + rest, "")));
    if (drawn.pending() > 0 || (drawn.sections().isEmpty() && drawn.skipped().isEmpty())) {
      missing.add(
          new PaperPage.Missing(
              "The analysis %s has not been made for all of its cells.".formatted(name),
              command.apply(spec)));
    }
  }

  /** Joins neighbours that have the same text and no table, so that their plots share a row. */
  private static List<ReportSection> sideBySide(List<ReportSection> sections) {
    List<ReportSection> joined = new ArrayList<>();
    for (ReportSection section : sections) {
      ReportSection last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
      if (last != null && last.table().isEmpty() && last.text().equals(section.text())) {
        joined.set(
            joined.size() - 1,
            new ReportSection(
                last.title(),
                last.text(),
                Stream.concat(last.plots().stream(), section.plots().stream()).toList(),
                section.table()));
      } else {
        joined.add(section);
      }
    }
    return joined;
  }

  private static ReportSection withPublished(ReportSection section, Map<String, String> values) {
    return values.isEmpty()
        ? section
        : new ReportSection(
            section.title(),
            section.text(),
            section.plots(),
            section
                .table()
                .map(
                    table ->
                        new TextTable(
                            Stream.concat(table.header().stream(), Stream.of("Published")).toList(),
                            table.rows().stream()
                                .map(
                                    row ->
                                        Stream.concat(
                                                row.stream(),
                                                Stream.of(
                                                    values.getOrDefault(
                                                        row.get(0), Formatting.NONE)))
                                            .toList())
                                .toList(),
                            table.caption())));
  }
}
