package org.eegsweep.jobs.analysis;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.eegsweep.datasets.recording.Montage;
import org.eegsweep.reports.page.ReportSection;
import org.eegsweep.reports.plots.ColourMap;
import org.eegsweep.reports.plots.HeatMap;
import org.eegsweep.reports.plots.Plot;
import org.eegsweep.reports.plots.ScalpMaps;

/**
 * Draws spatial filters as scalp maps, or as a heat map if most electrode names have no known
 * position.
 */
final class ScalpSection {
  private static final int NAMED = 12;

  private ScalpSection() {}

  static ReportSection of(List<VariantMeasurements> groups) {
    List<String> unplaced =
        VariantMeasurements.drawn(groups)
            .flatMap(group -> electrodes(group.first()).stream())
            .distinct()
            .filter(name -> Montage.of(name).isEmpty())
            .toList();
    String missing =
        unplaced.isEmpty()
            ? ""
            : " These electrodes have no position in the 10-05 system: %s%s."
                .formatted(
                    String.join(", ", unplaced.subList(0, Math.min(NAMED, unplaced.size()))),
                    unplaced.size() > NAMED ? " and " + (unplaced.size() - NAMED) + " more" : "");
    return new ReportSection(
        "Scalp maps",
        "The first spatial filter's weights, scaled to [−1, 1]: their mean and deviation over one subject's folds and seeds, with signs aligned. Beside them, the mean size of each electrode's weight in all filters of all analysed subjects. A filter also weighs electrodes to cancel noise, so a large weight need not be a source."
            + missing
            + VariantMeasurements.omission(groups),
        VariantMeasurements.drawn(groups).map(ScalpSection::plot).toList());
  }

  private static Plot plot(VariantMeasurements group) {
    List<String> electrodes = electrodes(group.first());
    // A search may choose other electrodes for each fold.
    VariantMeasurements alike =
        new VariantMeasurements(
            group.name(),
            group.sheets().stream().filter(s -> electrodes(s).equals(electrodes)).toList());
    List<double[]> firsts =
        Vectors.aligned(
            alike.repetitions().stream()
                .map(sheet -> sheet.rows().get(0).reals("weights"))
                .toList());
    double[] sizes =
        Vectors.means(
            alike.sheets().stream()
                .flatMap(sheet -> sheet.rows().stream())
                .map(row -> DoubleStream.of(row.reals("weights")).map(Math::abs).toArray())
                .toList());
    String title =
        "%s: subject %s, %s model%s"
            .formatted(
                group.name(),
                group.first().subject(),
                firsts.size(),
                firsts.size() == 1 ? "" : "s");
    return plot(title, electrodes, Vectors.means(firsts), Vectors.deviations(firsts), sizes);
  }

  static Plot plot(
      String title, List<String> electrodes, double[] mean, double[] deviation, double[] sizes) {
    List<ScalpMaps.Site> sites = new ArrayList<>();
    List<Integer> placed = new ArrayList<>();
    for (int e = 0; e < electrodes.size(); e++) {
      Optional<Montage.Position> position = Montage.of(electrodes.get(e));
      if (position.isPresent()) {
        sites.add(new ScalpMaps.Site(electrodes.get(e), position.get().x(), position.get().y()));
        placed.add(e);
      }
    }
    // A cap labelled A1…D32 also has a C3, which is not the 10-05 system's C3.
    if (2 * sites.size() < electrodes.size()) {
      return new HeatMap(
          title,
          new HeatMap.Side("Electrode", electrodes),
          new HeatMap.Side("", List.of("Mean", "Deviation", "Size, all filters")),
          new double[][] {mean, deviation, sizes},
          "Weight",
          ColourMap.signed(1));
    }
    UnaryOperator<double[]> shown = values -> placed.stream().mapToDouble(e -> values[e]).toArray();
    return new ScalpMaps(
        title,
        sites,
        List.of(
            new ScalpMaps.Head("Mean", shown.apply(mean), ColourMap.signed(1)),
            rising("Deviation", shown.apply(deviation)),
            rising("Size, all filters", shown.apply(sizes))));
  }

  /** A scalp map whose colour range is rounded outwards to multiples of 0.1. */
  private static ScalpMaps.Head rising(String caption, double[] values) {
    DoubleSummaryStatistics range = DoubleStream.of(values).summaryStatistics();
    double least = Math.floor(10 * range.getMin());
    return new ScalpMaps.Head(
        caption,
        values,
        ColourMap.rising(least / 10, Math.max(least + 1, Math.ceil(10 * range.getMax())) / 10));
  }

  private static List<String> electrodes(CellMeasurements sheet) {
    return sheet.preprocessing().electrodes();
  }
}
