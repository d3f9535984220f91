package org.eegsweep.jobs.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.jobs.workspace.Column;
import org.eegsweep.reports.page.ReportSection;
import org.eegsweep.reports.plots.HeatMap;
import org.eegsweep.reports.text.Formatting;
import org.eegsweep.reports.text.TextTable;

/**
 * How far each class's example can be morphed towards another class's before that class leads
 * (Kuang et al. 2022, Fig. 5).
 */
final class Morphing implements Analysis {
  @Override
  public String name() {
    return "morphing";
  }

  @Override
  public List<Column> columns() {
    return List.of(
        Column.whole("class"),
        Column.floats("crossings"),
        Column.floats("first_crossings"),
        Column.real("score"),
        Column.real("share"),
        Column.real("share_deviation"));
  }

  @Override
  public List<Map<String, Object>> measure(AnalysisInput input) {
    if (input.morphs().isEmpty()) {
      return List.of();
    }
    int classes = input.classes();
    double[][] crossings = new double[classes][classes];
    double[][] firsts = new double[classes][classes];
    for (MorphPath there : input.morphs()) {
      for (MorphPath morph : List.of(there, there.reversed())) {
        crossings[morph.from().label()][morph.to().label()] = morph.crossing();
        firsts[morph.from().label()][morph.to().label()] = morph.firstCrossing();
      }
    }
    double[] scores = Stream.of(crossings).mapToDouble(row -> DoubleStream.of(row).sum()).toArray();
    double[] shares = Vectors.times(scores, 1 / DoubleStream.of(scores).sum());
    return IntStream.range(0, classes)
        .mapToObj(
            c ->
                Map.<String, Object>of(
                    "class",
                    c,
                    "crossings",
                    Vectors.narrow(crossings[c]),
                    "first_crossings",
                    Vectors.narrow(firsts[c]),
                    "score",
                    scores[c],
                    "share",
                    shares[c],
                    "share_deviation",
                    Vectors.deviation(shares)))
        .toList();
  }

  @Override
  public ReportSection section(List<VariantMeasurements> groups) {
    List<String> classes =
        groups.stream().flatMap(group -> group.first().classes().stream()).distinct().toList();
    double[][] shares =
        groups.stream()
            .map(g -> classes.stream().mapToDouble(c -> 100 * mean(g, c, "share")).toArray())
            .toArray(double[][]::new);
    List<String> header = new ArrayList<>(List.of("Variant", "Models"));
    header.addAll(classes);
    header.add("Deviation of shares (%)");
    return new ReportSection(
        "Morphing scores",
        "A class's score is how far its example can be morphed towards each other class's before that one leads, summed. The scores of N classes add up to N(N − 1)/2, and a model that favours no class gives each the same share.",
        List.of(
            HeatMap.of(
                "Mean over subjects",
                new HeatMap.Side("Class", classes),
                new HeatMap.Side("Variant", VariantMeasurements.names(groups)),
                shares,
                "Share of the scores (%)")),
        Optional.of(
            new TextTable(
                header,
                groups.stream().map(group -> line(group, classes)).toList(),
                "Each class's score, as a mean over subjects. A model counts if it predicts an example of every class right.")));
  }

  private static List<String> line(VariantMeasurements group, List<String> classes) {
    List<String> line =
        new ArrayList<>(List.of(group.name(), String.valueOf(group.sheets().size())));
    for (String name : classes) {
      double score = mean(group, name, "score");
      line.add(Double.isNaN(score) ? "-" : String.format(Locale.ROOT, "%.3f", score));
    }
    line.add(Formatting.percent(group.mean(sheet -> sheet.rows().get(0).real("share_deviation"))));
    return line;
  }

  private static double mean(VariantMeasurements group, String name, String column) {
    return group.mean(
        sheet -> sheet.value(column, row -> sheet.classes().get(row.whole("class")).equals(name)));
  }
}
