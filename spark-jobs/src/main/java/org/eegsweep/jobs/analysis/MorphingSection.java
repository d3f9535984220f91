package org.eegsweep.jobs.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.jobs.spec.AnalysisSpec;
import org.eegsweep.reports.page.ReportSection;
import org.eegsweep.reports.plots.DonutPlot;
import org.eegsweep.reports.plots.HeatMap;
import org.eegsweep.reports.plots.Plot;
import org.eegsweep.reports.plots.RadarPlot;
import org.eegsweep.reports.plots.SeriesStyle;
import org.eegsweep.reports.text.Formatting;
import org.eegsweep.reports.text.TextTable;

/**
 * Draws morphing scores: for one subject as rings and polygons, as the paper does, and for several
 * as a heat map.
 */
final class MorphingSection {
  private MorphingSection() {}

  static ReportSection of(List<VariantMeasurements> groups, AnalysisSpec settings) {
    List<String> classes =
        groups.stream().flatMap(group -> group.first().classes().stream()).distinct().toList();
    List<String> header = new ArrayList<>(List.of("Variant", "Models"));
    header.addAll(classes);
    header.add("Deviation of the scores");
    boolean oneSubject =
        groups.stream().flatMap(group -> group.bySubject().keySet().stream()).distinct().count()
            == 1;
    return new ReportSection(
        "Morphing scores",
        "A class's score is how far its example can be morphed towards each other class's before that one first leads, summed. Where each path crosses once, the scores of N classes add up to N(N − 1)/2. A model that favours no class gives each the same share."
            + MorphPath.remark(settings)
            + (oneSubject ? VariantMeasurements.omission(groups) : ""),
        oneSubject
            ? Stream.concat(
                    VariantMeasurements.drawn(groups).map(MorphingSection::ring),
                    VariantMeasurements.drawn(groups)
                        .filter(group -> group.first().classes().size() > 3)
                        .map(MorphingSection::polygons))
                .toList()
            : List.of(shares(groups, classes)),
        Optional.of(
            new TextTable(
                header,
                groups.stream().map(group -> line(group, classes)).toList(),
                VariantMeasurements.scope(groups)
                    + ": each class's score. A model counts if it predicts an example of every class right.")));
  }

  private static Plot ring(VariantMeasurements group) {
    List<String> classes = group.first().classes();
    return new DonutPlot(
        title(group) + ": scores and shares",
        IntStream.range(0, classes.size())
            .mapToObj(
                c ->
                    new DonutPlot.Slice(
                        classes.get(c), SeriesStyle.of(c + 1), score(group, classes.get(c))))
            .toList());
  }

  /** For each class, the crossing towards each other class along a spoke. */
  private static Plot polygons(VariantMeasurements group) {
    List<String> classes = group.first().classes();
    return new RadarPlot(
        title(group) + ": crossings",
        IntStream.range(0, classes.size())
            .mapToObj(
                from -> {
                  List<Integer> others =
                      IntStream.range(0, classes.size()).filter(to -> to != from).boxed().toList();
                  return new RadarPlot.Polygon(
                      "From "
                          + classes.get(from)
                          + ": "
                          + Formatting.fixed(score(group, classes.get(from)), 2),
                      SeriesStyle.of(from + 1),
                      others.stream().map(classes::get).toList(),
                      others.stream()
                          .mapToDouble(
                              to ->
                                  group.mean(
                                      sheet ->
                                          sheet.rows().get(from).floats("first_crossings")[to]))
                          .toArray());
                })
            .toList());
  }

  private static Plot shares(List<VariantMeasurements> groups, List<String> classes) {
    double[][] shares =
        groups.stream()
            .map(
                group -> {
                  double total =
                      group.first().classes().stream()
                          .mapToDouble(name -> score(group, name))
                          .sum();
                  return classes.stream()
                      .mapToDouble(name -> 100 * score(group, name) / total)
                      .toArray();
                })
            .toArray(double[][]::new);
    return HeatMap.of(
        "Mean over subjects",
        new HeatMap.Side("Class", classes),
        new HeatMap.Side("Variant", VariantMeasurements.names(groups)),
        shares,
        "Share of the scores (%)");
  }

  private static List<String> line(VariantMeasurements group, List<String> classes) {
    List<String> line =
        new ArrayList<>(List.of(group.name(), String.valueOf(group.sheets().size())));
    classes.forEach(name -> line.add(Formatting.fixed(score(group, name), 3)));
    line.add(
        Formatting.fixed(group.mean(sheet -> sheet.rows().get(0).real(Morphing.DEVIATION)), 3));
    return line;
  }

  private static String title(VariantMeasurements group) {
    return group.name() + ", subject " + group.first().subject();
  }

  private static double score(VariantMeasurements group, String name) {
    return group.mean(
        sheet ->
            sheet.value(
                Morphing.FIRST_SCORE, row -> sheet.classes().get(row.whole("class")).equals(name)));
  }
}
