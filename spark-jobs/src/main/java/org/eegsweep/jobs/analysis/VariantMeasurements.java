package org.eegsweep.jobs.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The cells of a variant, at least one, with their rows for one layer. */
public record VariantMeasurements(String name, List<CellMeasurements> sheets) {
  /** The maximum number of groups with a plot of their own, to keep the report readable. */
  static final int DRAWN = 12;

  static Stream<VariantMeasurements> drawn(List<VariantMeasurements> groups) {
    return groups.stream().limit(DRAWN);
  }

  /**
   * The sentence that tells the reader that {@link #drawn} omits groups; empty if it omits none.
   */
  static String omission(List<VariantMeasurements> groups) {
    return groups.size() > DRAWN
        ? " The first %s of %s have plots of their own.".formatted(DRAWN, groups.size())
        : "";
  }

  static List<String> names(List<VariantMeasurements> groups) {
    return groups.stream().map(VariantMeasurements::name).toList();
  }

  /** Says what the groups' {@link #mean}s are taken over, for a plot's title. */
  static String scope(List<VariantMeasurements> groups) {
    List<String> subjects =
        groups.stream().flatMap(group -> group.bySubject().keySet().stream()).distinct().toList();
    return subjects.size() == 1 ? "Subject " + subjects.get(0) : "Mean over subjects";
  }

  /** The cell that is shown where models cannot be averaged. */
  CellMeasurements first() {
    return sheets.get(0);
  }

  String titleOfFirst() {
    return "%s: subject %s, fold %s, seed %s"
        .formatted(name, first().subject(), first().cell().fold().name(), first().cell().seed());
  }

  /** The cells of the first cell's subject, one for each fold and seed. */
  List<CellMeasurements> repetitions() {
    return sheets.stream().filter(sheet -> sheet.subject().equals(first().subject())).toList();
  }

  Map<String, List<CellMeasurements>> bySubject() {
    return sheets.stream()
        .collect(
            Collectors.groupingBy(
                CellMeasurements::subject, LinkedHashMap::new, Collectors.toList()));
  }

  /**
   * The mean over subjects, with folds and seeds averaged first. Cells without a value are left
   * out.
   */
  double mean(ToDoubleFunction<CellMeasurements> value) {
    return Vectors.mean(
        bySubject().values().stream()
            .mapToDouble(own -> Vectors.mean(own.stream().mapToDouble(value))));
  }
}
