package org.eegsweep.jobs.plan;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.splits.Fold;
import org.eegsweep.jobs.spec.ReportSpec;
import org.eegsweep.jobs.spec.Spec;
import org.eegsweep.jobs.spec.Variant;

/**
 * A spec that has passed every check that needs no training.
 *
 * @param rows the variants, the baseline first. In a search several may have the same name.
 * @param swept the dotted paths that a variant or a grid sets
 */
public record Plan(String name, List<PlannedVariant> rows, List<String> swept, ReportSpec report) {
  /** Checks a spec against its data. */
  public static Plan of(Spec spec, Planner planner) {
    List<PlannedVariant> rows = new ArrayList<>();
    SplitPoints points = new SplitPoints();
    for (Variant variant : spec.variants()) {
      try {
        rows.add(planner.row(variant, points));
      } catch (BadInput e) {
        throw rows.isEmpty()
            ? e
            : new BadInput(e.getMessage() + " (In variant \"" + variant.name() + "\".)", e);
      }
    }
    Plan plan = new Plan(spec.name(), List.copyOf(rows), spec.swept(), spec.report());
    Spec.checkSize(BigInteger.valueOf(plan.size()), "cells", spec.origin());
    return plan;
  }

  /** Returns this plan with other variants, such as those that a search generates. */
  public Plan with(List<PlannedVariant> others, List<String> paths) {
    return new Plan(name, List.copyOf(others), paths, report);
  }

  /** The number of cells. A cell that two variants share counts twice. */
  public long size() {
    return rows.stream().mapToLong(PlannedVariant::size).sum();
  }

  public List<PlannedData> datasets() {
    return rows.stream().map(PlannedVariant::dataset).distinct().toList();
  }

  /** Warnings about the data and the splits. {@link #drops} reports dropped trials. */
  public List<String> warnings() {
    List<String> leaking =
        rows.stream()
            .filter(row -> row.folds().stream().anyMatch(Fold::leaks))
            .map(PlannedVariant::name)
            .toList();
    String leak =
        "The split leaks%s: parts of one trial lie on two sides, so a model can score by recognising the trial."
            .formatted(leaking.size() == rows.size() ? "" : " in " + Labels.list(leaking));
    return Stream.concat(
            leaking.isEmpty() ? Stream.empty() : Stream.of(leak),
            datasets().stream().flatMap(dataset -> dataset.survey().warnings().stream()))
        .distinct()
        .toList();
  }

  /** Returns a message for each reason for dropping trials that is known from the file headers. */
  public List<String> drops() {
    return datasets().stream()
        .flatMap(dataset -> dataset.survey().dropped().entrySet().stream())
        .map(e -> "Trials dropped (" + e.getKey() + "): " + e.getValue() + ".")
        .distinct()
        .toList();
  }
}
