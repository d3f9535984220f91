package org.eegsweep.jobs.analysis;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.jobs.plan.Cell;

/** An analysis's rows for one cell. */
public record CellMeasurements(Cell cell, List<MeasurementRow> rows) {
  String subject() {
    return cell.fold().subject();
  }

  Preprocessing preprocessing() {
    return cell.row().dataset().survey().preprocessing();
  }

  List<String> classes() {
    return preprocessing().classes();
  }

  Stream<MeasurementRow> where(Predicate<MeasurementRow> test) {
    return rows.stream().filter(test);
  }

  /** The column's value in the first row that matches; NaN if no row matches. */
  double value(String column, Predicate<MeasurementRow> test) {
    return where(test).mapToDouble(row -> row.real(column)).findFirst().orElse(Double.NaN);
  }
}
