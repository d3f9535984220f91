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
import org.eegsweep.datasets.Labels;
import org.eegsweep.jobs.spec.Values;
import org.eegsweep.reports.Figures;
import org.eegsweep.reports.Section;
import org.eegsweep.reports.Table;
import org.eegsweep.reports.plots.BoxPlot;
import org.eegsweep.reports.plots.Pen;
import org.eegsweep.reports.plots.Plot;
import org.eegsweep.reports.plots.Point;
import org.eegsweep.reports.plots.Scale;
import org.eegsweep.reports.plots.Series;
import org.eegsweep.reports.plots.XyPlot;
import org.eegsweep.training.Recipe;

/** A search's part of the report: what it chose, what that cost, and what each setting did. */
public record SearchReport(Search search, Findings findings) {
  /** Of more outer folds, the plots show the first. */
  private static final int FOLDS_SHOWN = 8;

  public static final String OUT_OF_MEMORY =
      "The search is halted: a trial ran out of memory, which must not decide the winner. Give it more memory and run with --retry-failed, or narrow the space.";

  public List<Section> sections() {
    if (findings.stops().isEmpty()) {
      return List.of();
    }
    return List.of(
        new Section(
            "The search",
            summary(),
            List.of(progress()),
            Optional.of(winners()).filter(table -> !table.rows().isEmpty())),
        new Section(
            "Each setting's effect",
            "Every trial's validation score"
                + (search.spec().halving().isPresent() ? " at the first stop, which all reach" : "")
                + ". The other settings vary too, so only a clear trend means something.",
            IntStream.range(0, search.paths().size()).mapToObj(this::effect).toList()));
  }

  /** In a few sentences. */
  public String summary() {
    List<Findings.Stop> first = firstStops();
    long whole = first.stream().mapToLong(stop -> stop.trial().row().recipe().epochs()).sum();
    long spent = findings.stops().stream().mapToLong(SearchReport::epochs).sum();
    int outers = outers().size();
    if (findings.progress() == Findings.Progress.OUT_OF_MEMORY) {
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
            findings.sharedScores().isEmpty()
                ? ""
                : " They drop different EEG trials, so each was scored on those that all of them keep.",
            outcome());
  }

  private String outcome() {
    if (findings.progress() != Findings.Progress.ENDED) {
      return "There is no winner yet.";
    } else if (findings.winners().isEmpty()) {
      return "There is no winner: every trial that was left failed.";
    }
    List<String> without =
        outers().stream()
            .filter(outer -> !findings.winners().containsKey(outer))
            .map(SearchReport::label)
            .toList();
    return "Only the winner and the baseline are scored on test data."
        + (without.isEmpty()
            ? ""
            : " There is no winner for %s, where every trial that was left failed."
                .formatted(Figures.list(without)));
  }

  /** A row for each outer fold. */
  public Table winners() {
    List<List<String>> rows = new ArrayList<>();
    findings
        .winners()
        .forEach(
            (outer, trial) -> {
              Score score =
                  findings.stops().stream()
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
                              String.format(Locale.ROOT, byLoss() ? "%.4f" : "%.2f", value(score))),
                          trial.point().stream().map(change -> Values.text(change.value())))
                      .toList());
            });
    return new Table(
        Stream.concat(Stream.of("Winner", scores().label()), search.paths().stream()).toList(),
        rows,
        "The best of many validation scores flatters. The test score is the estimate.");
  }

  private Plot progress() {
    List<Series> lines = new ArrayList<>();
    for (Outer outer : shown()) {
      List<Point> points = new ArrayList<>();
      double best = Double.NaN;
      long cost = 0;
      for (Findings.Stop stop :
          findings.stops().stream().filter(each -> each.outer().equals(outer)).toList()) {
        double value = value(stop.score());
        cost += epochs(stop);
        points.add(new Point((double) cost, best));
        if (Double.isNaN(best) || (byLoss() ? value < best : value > best)) {
          best = value;
        }
        points.add(new Point((double) cost, best));
      }
      lines.add(Series.line(label(outer), Pen.of(lines.size()), points));
    }
    return new XyPlot(
        "Best score against cost",
        Scale.whole("Epochs trained, summed over trials"),
        scores(),
        lines);
  }

  private Plot effect(int axis) {
    String path = search.paths().get(axis);
    Function<Findings.Stop, String> setting =
        stop -> Values.text(stop.trial().point().get(axis).value());
    List<Findings.Stop> stops =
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
                          Pen.of(0),
                          e.getValue().stream().mapToDouble(x -> x).toArray()))
              .toList());
    }
    List<Series> marks = new ArrayList<>();
    for (Outer outer : shown()) {
      marks.add(
          Series.marks(
              label(outer),
              Pen.of(marks.size()),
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

  private List<Findings.Stop> firstStops() {
    return findings.stops().stream().filter(stop -> stop.round() == 0).toList();
  }

  private List<Outer> outers() {
    return findings.stops().stream().map(Findings.Stop::outer).distinct().toList();
  }

  private List<Outer> shown() {
    return outers().stream().limit(FOLDS_SHOWN).toList();
  }

  private boolean byLoss() {
    return search.spec().metric() == Recipe.Monitor.LOSS;
  }

  private Scale scores() {
    return Scale.linear(byLoss() ? "Validation loss" : "Validation accuracy (%)");
  }

  private double value(Score score) {
    return byLoss() ? score.loss() : 100 * score.accuracy();
  }

  private static String label(Outer outer) {
    return outer.name().isEmpty() ? "trials" : "fold " + outer.name();
  }

  private static long epochs(Findings.Stop stop) {
    return stop.course().epochs(stop.trial().row().recipe().epochs());
  }
}
