package org.eegsweep.jobs.plan;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.trials.DataSurvey;
import org.eegsweep.jobs.spec.ReportSpec;
import org.eegsweep.jobs.spec.Spec;
import org.eegsweep.jobs.spec.Variant;

/**
 * A spec that has passed every check that needs no training.
 *
 * @param rows the variants, the baseline first, and the controls. In a search several may have the
 *     same name.
 * @param swept the dotted paths that a variant or a grid sets
 * @param omittedControls a message for each control that cannot apply
 */
public record Plan(
    String name,
    List<PlannedVariant> rows,
    List<String> swept,
    ReportSpec report,
    List<String> omittedControls) {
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
    ControlRows controls = new ControlRows(spec, rows.get(0), planner);
    rows.addAll(controls.rows());
    Plan plan =
        new Plan(
            spec.name(),
            List.copyOf(rows),
            spec.swept(),
            spec.report(),
            List.copyOf(controls.omitted()));
    Spec.checkSize(BigInteger.valueOf(plan.size()), "cells", spec.origin());
    return plan;
  }

  /** Returns this plan with other variants, such as those that a search generates. */
  public Plan with(List<PlannedVariant> others, List<String> paths) {
    return new Plan(name, List.copyOf(others), paths, report, omittedControls);
  }

  /** The number of cells. A cell that two variants share counts twice. */
  public long size() {
    return rows.stream().mapToLong(PlannedVariant::size).sum();
  }

  public List<PlannedData> datasets() {
    return rows.stream().map(PlannedVariant::dataset).distinct().toList();
  }

  /**
   * The rows that are not controls. Warnings are about these, since a control is meant to differ.
   */
  public List<PlannedVariant> variants() {
    return rows.stream().filter(row -> row.control().isEmpty()).toList();
  }

  /** The stored programs of the rows whose model is a PyTorch module. */
  public List<PlannedProgram> programs() {
    return rows.stream().flatMap(row -> row.network().program().stream()).distinct().toList();
  }

  /** The data of {@link #variants}. */
  public List<PlannedData> variantDatasets() {
    return variants().stream().map(PlannedVariant::dataset).distinct().toList();
  }

  /**
   * All that can be said of the data, the splits and the controls without the signal. {@link
   * #drops} reports dropped trials.
   */
  public List<String> warnings() {
    return Stream.of(
            Caveats.leaks(variants(), row -> row.audit().leaks()),
            Caveats.warnings(variants(), PlannedVariant::warnings),
            notes(),
            omittedControls)
        .flatMap(List::stream)
        .toList();
  }

  /** Remarks on how the files were read. */
  public List<String> notes() {
    return variantDatasets().stream()
        .flatMap(dataset -> dataset.survey().warnings().stream())
        .distinct()
        .toList();
  }

  /** Returns a message for each reason for dropping trials that is known from the file headers. */
  public List<String> drops() {
    return variantDatasets().stream()
        .flatMap(dataset -> dataset.survey().dropped().entrySet().stream())
        .map(
            e ->
                (e.getKey().startsWith(DataSurvey.OF_WINDOW) ? "Windows" : "Trials")
                    + " dropped ("
                    + e.getKey().replace(DataSurvey.OF_WINDOW, "")
                    + "): "
                    + e.getValue()
                    + ".")
        .distinct()
        .toList();
  }
}
