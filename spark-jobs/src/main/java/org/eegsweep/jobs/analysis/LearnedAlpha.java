package org.eegsweep.jobs.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eegsweep.datasets.Preprocessing;
import org.eegsweep.jobs.workspace.Column;
import org.eegsweep.reports.Section;
import org.eegsweep.reports.plots.BoxPlot;
import org.eegsweep.reports.plots.Pen;
import org.eegsweep.reports.plots.Plot;
import org.eegsweep.reports.plots.Scale;
import org.eegsweep.zoo.graph.Graph;

/** Where training left a kernel's α (Kuang and Michoski 2022, Fig. 5A). */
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
    return Alpha.obstacle(graph);
  }

  @Override
  public boolean readsTrials() {
    return false;
  }

  @Override
  public List<Map<String, Object>> measure(Specimen specimen) {
    return Alpha.in(specimen.graph()).stream()
        .map(Alpha::name)
        .map(
            name -> Map.<String, Object>of(LAYER, name, "alpha", (double) specimen.weight(name)[0]))
        .toList();
  }

  @Override
  public Section section(List<Group> groups) {
    List<Plot> plots = new ArrayList<>();
    if (groups.size() > 1) {
      plots.add(
          new BoxPlot(
              "All subjects", SCALE, groups.stream().map(g -> box(g.name(), g.sheets())).toList()));
    }
    Group.drawn(groups).map(LearnedAlpha::bySubject).forEach(plots::add);
    return new Section(
        "Learned α", "The kernel's α in each fold and seed." + Group.omission(groups), plots);
  }

  private static Plot bySubject(Group group) {
    Map<String, List<Sheet>> subjects = group.bySubject();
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

  private static BoxPlot.Group box(String name, List<Sheet> sheets) {
    return new BoxPlot.Group(
        name,
        Pen.of(1),
        sheets.stream().mapToDouble(sheet -> sheet.rows().get(0).real("alpha")).toArray());
  }
}
