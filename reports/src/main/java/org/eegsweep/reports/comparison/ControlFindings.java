package org.eegsweep.reports.comparison;

import java.util.List;
import java.util.stream.Stream;
import org.eegsweep.reports.results.Control;
import org.eegsweep.reports.results.Metric;
import org.eegsweep.reports.results.SweepResults;

/** Says in a sentence what each control shows, and no more than it can show. */
public final class ControlFindings {
  /** A control is near the baseline if it keeps this share of the baseline's lead over chance. */
  private static final double NEAR = 0.8;

  private final Metric metric;
  private final VariantSummary baseline;

  private ControlFindings(Metric metric, VariantSummary baseline) {
    this.metric = metric;
    this.baseline = baseline;
  }

  /** A sentence for each control among the rows, and then for each that was left out. */
  public static List<String> of(SweepResults sweep, List<VariantSummary> rows) {
    ControlFindings findings = new ControlFindings(sweep.method().metric(), rows.get(0));
    return Stream.concat(
            rows.stream()
                .flatMap(
                    row ->
                        row
                            .variant()
                            .control()
                            .map(control -> findings.describe(row, control))
                            .stream()),
            sweep.data().omittedControls().stream())
        .toList();
  }

  private String describe(VariantSummary row, Control control) {
    if (row.score().values().isEmpty()) {
      return "The row \"%s\" has no score yet.".formatted(row.name());
    }
    String score =
        metric.withUnit(row.score().mean())
            + (row.complete() ? "" : " (on " + row.progress() + ")");
    return switch (control.kind()) {
      case SHUFFLED ->
          "With the classes shuffled, the score is "
              + score
              + againstChance(
                  row,
                  "the split probably leaks, though one shuffle in twenty does so well by luck",
                  "this control finds no leak");
      case BEFORE_CUE ->
          "Before the cue, the score is "
              + score
              + againstChance(
                  row,
                  "the order of the trials, or drift, gives the class away",
                  "there is no sign that order or drift gives the class away");
      case EYES ->
          "From %s alone, the score is %s".formatted(control.detail(), score)
              + againstBaseline(
                  row,
                  "the forehead is enough, so eye movements are likely",
                  "the forehead holds part of the answer, which may come from the eyes",
                  "the forehead alone is not shown to be enough");
      case BANDS ->
          "From the band %s alone, the score is %s".formatted(control.detail(), score)
              + againstBaseline(
                  row,
                  "that band is enough",
                  "that band holds part of the answer",
                  "that band is not shown to be enough");
      case CLASSICAL ->
          "The tangent-space model scores " + score + againstNetwork(row.comparison());
    };
  }

  private String againstChance(VariantSummary row, String above, String otherwise) {
    return (row.chance().isAbove()
                ? ", which beats chance (%s): "
                : ", which is not shown to beat chance (%s): ")
            .formatted(metric.withUnit(row.chance().level()))
        + (row.chance().isAbove() ? above : otherwise)
        + ".";
  }

  private String againstBaseline(VariantSummary row, String near, String partly, String otherwise) {
    if (!row.chance().isAbove() || !(lead(row) >= NEAR * lead(baseline))) {
      return againstChance(row, partly, otherwise);
    }
    return ", against the baseline's %s: %s."
        .formatted(metric.withUnit(baseline.score().mean()), near);
  }

  private String againstNetwork(Comparison against) {
    if (against.subjects() == 0) {
      return ", and cannot be compared with the baseline.";
    }
    String verdict;
    if (against.isBehind()) {
      verdict = "the network is the better of the two";
    } else if (against.gain() > -1e-12) {
      verdict = "the network has not earned its cost";
    } else {
      verdict =
          "the network is ahead, but "
              + against
                  .obstacle()
                  .map(why -> "no test is possible " + why)
                  .orElse("that may be chance");
    }
    return ", against the baseline's %s: %s."
        .formatted(metric.withUnit(baseline.score().mean()), verdict);
  }

  private double lead(VariantSummary row) {
    return metric.direction() * (row.score().mean() - row.chance().level());
  }
}
