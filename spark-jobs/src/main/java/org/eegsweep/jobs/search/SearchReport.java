package org.eegsweep.jobs.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.jobs.spec.SpecValues;
import org.eegsweep.reports.page.ReportSection;
import org.eegsweep.reports.plots.BoxPlot;
import org.eegsweep.reports.plots.Plot;
import org.eegsweep.reports.plots.Point;
import org.eegsweep.reports.plots.Scale;
import org.eegsweep.reports.plots.Series;
import org.eegsweep.reports.plots.SeriesStyle;
import org.eegsweep.reports.plots.XyPlot;
import org.eegsweep.reports.results.Metric;
import org.eegsweep.reports.text.Formatting;
import org.eegsweep.reports.text.TextTable;
import org.eegsweep.training.loop.Monitor;

/**
 * A search's sections of the report: the winners, the cost in epochs, and each setting's effect.
 */
public record SearchReport(Search search, SearchState searchState) {
  /** The maximum number of outer folds in a plot. */
  private static final int FOLDS_SHOWN = 8;

  public static final String OUT_OF_MEMORY =
      "The search is halted: a trial ran out of memory, which must not decide the winner. Give it more memory and run with --retry-failed, or narrow the space.";

  public List<ReportSection> sections() {
    if (searchState.stops().isEmpty()) {
      return List.of();
    }
    return List.of(
        new ReportSection(
            "The search",
            summary(),
            List.of(progress()),
            Optional.of(winners()).filter(table -> !table.rows().isEmpty())),
        new ReportSection(
            "Each setting's effect",
            "Every trial's validation score"
                + (search.spec().halving().isPresent() ? " at the first stop, which all reach" : "")
                + ". The other settings vary too, so only a clear trend means something.",
            IntStream.range(0, search.paths().size()).mapToObj(this::effect).toList()));
  }

  /** Summarises the search in a few sentences. */
  public String summary() {
    List<SearchState.Stop> first = firstStops();
    long whole = first.stream().mapToLong(stop -> stop.trial().row().recipe().epochs()).sum();
    long spent = searchState.stops().stream().mapToLong(SearchReport::epochs).sum();
    int outers = outers().size();
    if (searchState.progress() == SearchState.Progress.OUT_OF_MEMORY) {
      return OUT_OF_MEMORY;
    }
    return "%s trials were scored on validation data alone%s.%s%s %s"
        .formatted(
            first.stream().mapToInt(stop -> stop.trial().number()).max().orElse(0),
            outers > 1 ? ", and each of the " + outers + " outer folds chose for itself" : "",
            spent < whole
                ? " They took "
                    + Math.round(100.0 * spent / whole)
                    + "% of the epochs that training all to the end would."
                : "",
            searchState.sharedScores().isEmpty()
                ? ""
                : " They drop different EEG trials, so each was scored on those that all of them keep.",
            outcome());
  }

  private String outcome() {
    if (searchState.progress() != SearchState.Progress.ENDED) {
      return "There is no winner yet.";
    } else if (searchState.winners().isEmpty()) {
      return "There is no winner: every trial that was left failed.";
    }
    List<String> without =
        outers().stream()
            .filter(outer -> !searchState.winners().containsKey(outer))
            .map(SearchReport::label)
            .toList();
    return "Only the winner and the baseline are scored on test data."
        + (without.isEmpty()
            ? ""
            : " There is no winner for %s, where every trial that was left failed."
                .formatted(Formatting.list(without)));
  }

  /** Returns the table of winners, with a row for each outer fold. */
  public TextTable winners() {
    List<List<String>> rows = new ArrayList<>();
    searchState
        .winners()
        .forEach(
            (outer, trial) -> {
              ValidationScore score =
                  searchState.stops().stream()
                      .filter(
                          stop ->
                              stop.outer().equals(outer) && stop.trial().number() == trial.number())
                      .reduce((earlier, later) -> later)
                      .orElseThrow()
                      .score();
              rows.add(
                  Stream.concat(
                          Stream.of(
                              (outer.name().isEmpty() ? "" : "fold " + outer.name() + ": ")
                                  + "trial "
                                  + trial.number(),
                              String.format(
                                  Locale.ROOT, metric().isShare() ? "%.2f" : "%.4f", value(score))),
                          trial.point().stream().map(change -> SpecValues.text(change.value())))
                      .toList());
            });
    return new TextTable(
        Stream.concat(Stream.of("Winner", scores().label()), search.paths().stream()).toList(),
        rows,
        "The best of many validation scores flatters. The test score is the estimate.");
  }

  private Plot progress() {
    List<Series> lines = new ArrayList<>();
    for (OuterFold outer : shown()) {
      List<Point> points = new ArrayList<>();
      double best = Double.NaN;
      long cost = 0;
      for (SearchState.Stop stop :
          searchState.stops().stream().filter(each -> each.outer().equals(outer)).toList()) {
        double value = value(stop.score());
        cost += epochs(stop);
        points.add(new Point((double) cost, best));
        if (Double.isNaN(best) || (byLoss() ? value < best : value > best)) {
          best = value;
        }
        points.add(new Point((double) cost, best));
      }
      lines.add(Series.line(label(outer), SeriesStyle.of(lines.size()), points));
    }
    return new XyPlot(
        "Best score against cost",
        Scale.whole("Epochs trained, summed over trials"),
        scores(),
        lines);
  }

  private Plot effect(int axis) {
    String path = search.paths().get(axis);
    Function<SearchState.Stop, String> setting =
        stop -> SpecValues.text(stop.trial().point().get(axis).value());
    List<SearchState.Stop> stops =
        firstStops().stream().filter(stop -> !stop.score().failed()).toList();
    if (!search.isRange(axis)) {
      Map<String, List<Double>> groups =
          stops.stream()
              .collect(
                  Collectors.groupingBy(
                      setting,
                      () -> new TreeMap<>(Labels.ORDER),
                      Collectors.mapping(stop -> value(stop.score()), Collectors.toList())));
      return new BoxPlot(
          "Effect of " + path,
          scores(),
          groups.entrySet().stream()
              .map(
                  e ->
                      new BoxPlot.Group(
                          e.getKey(),
                          SeriesStyle.of(0),
                          e.getValue().stream().mapToDouble(x -> x).toArray()))
              .toList());
    }
    List<Series> marks = new ArrayList<>();
    for (OuterFold outer : shown()) {
      marks.add(
          Series.marks(
              label(outer),
              SeriesStyle.of(marks.size()),
              stops.stream()
                  .filter(stop -> stop.outer().equals(outer))
                  .map(
                      stop ->
                          new Point(Double.parseDouble(setting.apply(stop)), value(stop.score()))
                              .labelled("trial " + stop.trial().number()))
                  .toList()));
    }
    return new XyPlot(
        "Effect of " + path,
        search.logarithmic().contains(path) ? Scale.log(path) : Scale.linear(path),
        scores(),
        marks);
  }

  private List<SearchState.Stop> firstStops() {
    return searchState.stops().stream().filter(stop -> stop.round() == 0).toList();
  }

  private List<OuterFold> outers() {
    return searchState.stops().stream().map(SearchState.Stop::outer).distinct().toList();
  }

  private List<OuterFold> shown() {
    return outers().stream().limit(FOLDS_SHOWN).toList();
  }

  private boolean byLoss() {
    return search.spec().metric() == Monitor.LOSS;
  }

  private Scale scores() {
    return Scale.linear("Validation " + metric().label());
  }

  private double value(ValidationScore score) {
    return metric().shown(score.of(search.spec().metric()));
  }

  private Metric metric() {
    return new Metric(search.spec().metric().metric());
  }

  private static String label(OuterFold outer) {
    return outer.name().isEmpty() ? "trials" : "fold " + outer.name();
  }

  private static long epochs(SearchState.Stop stop) {
    return stop.stage().epochs(stop.trial().row().recipe().epochs());
  }
}
