package org.eegsweep.reports.page;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.eegsweep.reports.comparison.VariantSummary;
import org.eegsweep.reports.plots.Plot;
import org.eegsweep.reports.plots.Point;
import org.eegsweep.reports.plots.Scale;
import org.eegsweep.reports.plots.Series;
import org.eegsweep.reports.plots.SeriesStyle;
import org.eegsweep.reports.plots.XyPlot;
import org.eegsweep.reports.results.CellResult;
import org.eegsweep.reports.results.CurveSource;
import org.eegsweep.reports.results.Metric;
import org.eegsweep.reports.text.Formatting;

/**
 * A plot for each kind of learning curve, with a line for each of the top variants: the mean over
 * its cells.
 */
final class LearningCurves {
  /**
   * The maximum number of cells averaged per variant. Cells are ordered by seed, so the first ones
   * form complete repetitions.
   */
  private static final int CELLS = 50;

  /** The maximum number of points per line: about one for every two pixels. */
  private static final int POINTS = 200;

  private record Variant(String name, List<Map<String, double[]>> cells) {
    List<double[]> curves(String kind) {
      return cells.stream().map(cell -> cell.getOrDefault(kind, new double[0])).toList();
    }
  }

  private LearningCurves() {}

  static ReportSection of(Metric metric, List<VariantSummary> rows, CurveSource source)
      throws IOException {
    TopVariants shown = TopVariants.of(rows, metric, TopVariants.PENS);
    List<Variant> variants = new ArrayList<>();
    for (VariantSummary row : shown.rows()) {
      List<String> ids = row.finished().stream().limit(CELLS).map(CellResult::id).toList();
      variants.add(new Variant(row.name(), source.of(ids)));
    }
    boolean cut = shown.rows().stream().anyMatch(row -> row.finished().size() > CELLS);
    return ReportSection.ofPlots(
        "Learning curves",
        "A line is the mean of a variant's %sfinished cells.%s"
            .formatted(cut ? "first " + CELLS + " " : "", shown.remark()),
        variants.stream()
            .flatMap(variant -> variant.cells().stream())
            .flatMap(cell -> cell.keySet().stream())
            .distinct()
            .filter(kind -> varies(variants, kind))
            .sorted(
                Comparator.<String, Boolean>comparing(
                        kind -> !kind.matches("(train|validation)_.*"))
                    .thenComparing(kind -> kind))
            .map(kind -> plot(variants, kind))
            .toList());
  }

  /** Whether any curve of this kind varies. A constant learning rate, say, is not worth a plot. */
  private static boolean varies(List<Variant> variants, String kind) {
    return variants.stream()
        .flatMap(variant -> variant.curves(kind).stream())
        .anyMatch(curve -> DoubleStream.of(curve).anyMatch(value -> value != curve[0]));
  }

  private static Plot plot(List<Variant> variants, String kind) {
    String title = Formatting.capital(kind.equals("lr") ? "learning rate" : kind.replace('_', ' '));
    int scale = kind.endsWith("accuracy") ? 100 : 1;
    List<Series> lines = new ArrayList<>();
    for (Variant variant : variants) {
      lines.add(
          Series.line(
              variant.name(), SeriesStyle.of(lines.size()), mean(variant.curves(kind), scale)));
    }
    return new XyPlot(
        title, Scale.whole("Epoch"), Scale.linear(title + (scale == 1 ? "" : " (%)")), lines);
  }

  /** Each point is the mean of a few epochs, over the cells that reached them. */
  private static List<Point> mean(List<double[]> curves, int scale) {
    int epochs = curves.stream().mapToInt(curve -> curve.length).max().orElse(0);
    int stride = (epochs + POINTS - 1) / POINTS;
    List<Point> points = new ArrayList<>();
    for (int first = 0; first < epochs; first += stride) {
      int from = first;
      int to = Math.min(epochs, from + stride);
      curves.stream()
          .filter(curve -> from < curve.length)
          .flatMapToDouble(curve -> Arrays.stream(curve, from, Math.min(to, curve.length)))
          .filter(Double::isFinite)
          .average()
          .ifPresent(mean -> points.add(new Point((from + 1 + to) / 2.0, scale * mean)));
    }
    return points;
  }
}
