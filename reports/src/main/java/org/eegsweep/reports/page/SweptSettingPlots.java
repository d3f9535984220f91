package org.eegsweep.reports.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.reports.comparison.VariantSummary;
import org.eegsweep.reports.plots.HeatMap;
import org.eegsweep.reports.plots.Plot;
import org.eegsweep.reports.plots.Point;
import org.eegsweep.reports.plots.Scale;
import org.eegsweep.reports.plots.Series;
import org.eegsweep.reports.plots.SeriesStyle;
import org.eegsweep.reports.plots.XyPlot;
import org.eegsweep.reports.results.Metric;

/**
 * Plots a curve where rows differ in one numeric setting only, and a heat map where they fill a
 * grid of two settings. Both cases are detected from the rows' values, so explicitly listed
 * variants get these plots too.
 */
final class SweptSettingPlots {
  private static final int PLOTS = 6;

  /**
   * Matches a number. Digits with a leading zero are a code, such as the placement 0011, and do not
   * match.
   */
  private static final Pattern NUMBER =
      Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?([eE][-+]?\\d+)?");

  private record Placed(VariantSummary row, Map<String, String> settings) {
    String at(String path) {
      return settings.getOrDefault(path, "");
    }
  }

  private final Metric metric;
  private final VariantSummary baseline;
  private final List<Placed> rows;

  private SweptSettingPlots(Metric metric, List<VariantSummary> all) {
    this.metric = metric;
    this.baseline = all.get(0);
    this.rows =
        all.stream()
            .filter(row -> !row.score().values().isEmpty())
            .map(row -> new Placed(row, settings(row.variant().swept())))
            .toList();
  }

  static ReportSection of(Metric metric, List<VariantSummary> rows) {
    SweptSettingPlots swept = new SweptSettingPlots(metric, rows);
    List<String> paths =
        swept.rows.stream()
            .flatMap(row -> row.settings().keySet().stream())
            .distinct()
            .filter(path -> values(swept.rows, path).size() > 1)
            .toList();
    Stream<Plot> curves = paths.stream().flatMap(path -> swept.curve(path).stream());
    Stream<Plot> maps =
        IntStream.range(0, paths.size())
            .boxed()
            .flatMap(i -> paths.stream().skip(i + 1).flatMap(x -> swept.maps(paths.get(i), x)));
    return ReportSection.ofPlots(
        "Swept settings",
        "Rows that differ only in the settings shown. Where a curve stands alone, its whiskers are the table's deviation.",
        Stream.concat(curves.limit(PLOTS), maps.limit(PLOTS)).toList());
  }

  /**
   * Reduces a section's value, such as se(reduction=2), to its type, since the section's settings
   * have paths of their own.
   */
  private static Map<String, String> settings(Map<String, String> swept) {
    Map<String, String> settings = new LinkedHashMap<>(swept);
    settings.replaceAll(
        (path, value) ->
            swept.keySet().stream().anyMatch(other -> other.startsWith(path + "."))
                ? value.replaceFirst("[({].*", "")
                : value);
    settings.values().removeIf(String::isEmpty);
    return settings;
  }

  private Optional<Plot> curve(String path) {
    List<List<Placed>> groups =
        groups(List.of(path))
            .map(group -> group.stream().filter(row -> isNumber(row.at(path))).toList())
            .filter(group -> values(group, path).size() > 1)
            .toList();
    if (groups.isEmpty()) {
      return Optional.empty();
    }
    List<Series> series = new ArrayList<>();
    // The first series style is reserved for the baseline.
    int lines = Math.min(TopVariants.PENS - 1, groups.size());
    for (int line = 0; line < lines; line++) {
      List<Placed> group = groups.get(line * (groups.size() - 1) / Math.max(1, lines - 1));
      List<Point> points = new ArrayList<>();
      for (Placed row : group) {
        double y = metric.shown(row.row().score().mean());
        double spread =
            groups.size() > 1 ? Double.NaN : metric.shown(row.row().score().deviation());
        points.add(
            new Point(
                Double.parseDouble(row.at(path)), y, y - spread, y + spread, row.row().name()));
      }
      points.sort(Comparator.comparingDouble(Point::x));
      series.add(Series.joinedMarks(name(group), SeriesStyle.of(series.size() + 1), points));
    }
    double[] xs = series.stream().flatMap(s -> s.points().stream()).mapToDouble(Point::x).toArray();
    String some = " (%s of %s curves)".formatted(series.size(), groups.size());
    return Optional.of(
        new XyPlot(
            "By " + path + (series.size() < groups.size() ? some : ""),
            Scale.suiting(path, xs),
            Scale.linear(metric.heading()),
            series,
            List.of(
                XyPlot.Rule.atY(
                    baseline.name(), SeriesStyle.of(0), metric.shown(baseline.score().mean())),
                ChanceSection.rule(metric, baseline))));
  }

  /**
   * Heat maps for the groups that nearly fill a grid. Changing one setting at a time fills only a
   * cross or a triangle, which gets no map.
   */
  private Stream<Plot> maps(String down, String across) {
    return groups(List.of(down, across))
        .filter(
            group -> {
              int ys = values(group, down).size();
              int xs = values(group, across).size();
              long filled = group.stream().map(Placed::settings).distinct().count();
              return ys > 1 && xs > 1 && filled > 0.75 * xs * ys;
            })
        .map(group -> map(group, down, across));
  }

  private Plot map(List<Placed> group, String down, String across) {
    List<String> ys = values(group, down);
    List<String> xs = values(group, across);
    double[][] scores = new double[ys.size()][xs.size()];
    Stream.of(scores).forEach(line -> Arrays.fill(line, Double.NaN));
    for (Placed row : group) {
      scores[ys.indexOf(row.at(down))][xs.indexOf(row.at(across))] =
          metric.shown(row.row().score().mean());
    }
    String name = name(group);
    return HeatMap.of(
        (name.isEmpty() ? "By " : name + " by ") + down + " and " + across,
        new HeatMap.Side(across, xs),
        new HeatMap.Side(down, ys),
        scores,
        metric.heading());
  }

  /** The rows that have these paths, grouped by all their other settings. */
  private Stream<List<Placed>> groups(List<String> paths) {
    Map<Map<String, String>, List<Placed>> groups = new LinkedHashMap<>();
    for (Placed row : rows) {
      if (row.settings().keySet().containsAll(paths)) {
        Map<String, String> others = new HashMap<>(row.settings());
        paths.forEach(others::remove);
        groups.computeIfAbsent(others, unused -> new ArrayList<>()).add(row);
      }
    }
    return groups.values().stream();
  }

  /**
   * The path's distinct values: ascending if they are numbers, and otherwise in order of
   * appearance.
   */
  private static List<String> values(List<Placed> rows, String path) {
    List<String> values = rows.stream().map(row -> row.at(path)).distinct().toList();
    return values.stream().allMatch(SweptSettingPlots::isNumber)
        ? values.stream().sorted(Comparator.comparingDouble(Double::parseDouble)).toList()
        : values;
  }

  /**
   * Names a group by the words that its rows' names share. The baseline may belong to the group by
   * its settings alone, so its name is ignored if at least two other rows remain.
   */
  private String name(List<Placed> group) {
    List<Placed> named =
        group.stream().filter(row -> !row.row().name().equals(baseline.name())).toList();
    List<List<String>> names =
        (named.size() > 1 ? named : group)
            .stream().map(row -> List.of(row.row().name().split(",? ", -1))).toList();
    return names.get(0).stream()
        .filter(word -> names.stream().allMatch(words -> words.contains(word)))
        .collect(Collectors.joining(" "));
  }

  private static boolean isNumber(String text) {
    return NUMBER.matcher(text).matches();
  }
}
