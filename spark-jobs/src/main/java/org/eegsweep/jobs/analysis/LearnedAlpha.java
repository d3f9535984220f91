package org.eegsweep.jobs.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.jobs.spec.AnalysisSpec;
import org.eegsweep.jobs.workspace.Column;
import org.eegsweep.reports.page.ReportSection;
import org.eegsweep.reports.plots.BoxPlot;
import org.eegsweep.reports.plots.Plot;
import org.eegsweep.reports.plots.Scale;
import org.eegsweep.reports.plots.SeriesStyle;
import org.eegsweep.zoo.graph.Graph;

/** The value of a kernel's α after training (Kuang and Michoski 2022, Fig. 5A). */
final class LearnedAlpha implements Analysis {
  private static final int SUBJECTS = 32;
  private static final Scale SCALE = Scale.linear("Learned α");

  @Override
  public String name() {
    return "learned-alpha";
  }

  @Override
  public List<Column> columns() {
    return List.of(Column.text(LAYER), Column.real("alpha"));
  }

  @Override
  public Optional<String> obstacle(Graph graph, Preprocessing preprocessing) {
    return KernelAlpha.obstacle(graph);
  }

  @Override
  public boolean readsTrials() {
    return false;
  }

  @Override
  public List<Map<String, Object>> measure(AnalysisInput input) {
    return KernelAlpha.in(input.graph()).stream()
        .map(KernelAlpha::name)
        .map(name -> Map.<String, Object>of(LAYER, name, "alpha", (double) input.weight(name)[0]))
        .toList();
  }

  @Override
  public ReportSection section(List<VariantMeasurements> groups, AnalysisSpec settings) {
    List<Plot> plots = new ArrayList<>();
    if (groups.size() > 1) {
      plots.add(
          new BoxPlot(
              "All subjects", SCALE, groups.stream().map(g -> box(g.name(), g.sheets())).toList()));
    }
    VariantMeasurements.drawn(groups).map(LearnedAlpha::bySubject).forEach(plots::add);
    return new ReportSection(
        "Learned α",
        "The kernel's α in each fold and seed." + VariantMeasurements.omission(groups),
        plots);
  }

  private static Plot bySubject(VariantMeasurements group) {
    Map<String, List<CellMeasurements>> subjects = group.bySubject();
    return new BoxPlot(
        group.name()
            + (subjects.size() > SUBJECTS
                ? ": the first " + SUBJECTS + " subjects"
                : ": by subject"),
        SCALE,
        subjects.entrySet().stream()
            .limit(SUBJECTS)
            .map(e -> box("Subject " + e.getKey(), e.getValue()))
            .toList());
  }

  private static BoxPlot.Group box(String name, List<CellMeasurements> sheets) {
    return new BoxPlot.Group(
        name,
        SeriesStyle.of(1),
        sheets.stream().mapToDouble(sheet -> sheet.rows().get(0).real("alpha")).toArray());
  }
}
