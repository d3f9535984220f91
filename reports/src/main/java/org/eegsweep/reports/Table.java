package org.eegsweep.reports;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The ablation table as text, for any way of showing it. The first column names the row. */
public record Table(List<String> header, List<List<String>> rows, String caption) {
  /** The main table: a row for each variant. */
  public static Table ofVariants(List<Summary> summaries) {
    List<List<String>> rows = new ArrayList<>();
    for (Summary row : summaries) {
      String cells = row.finished().size() + "/" + row.variant().cells();
      rows.add(
          List.of(
              row.variant().name(),
              Figures.count(row.variant().parameters()),
              row.shortfall().isEmpty() ? cells : cells + " (" + row.shortfall() + ")",
              Figures.spread(row.accuracy()),
              rows.isEmpty() ? "baseline" : Figures.points(row.difference().mean())));
    }
    return new Table(
        List.of("Variant", "Parameters", "Cells", "Accuracy (%)", "Difference"),
        rows,
        "Test accuracy: mean ± deviation over subjects, with seeds and folds averaged first.\n"
            + "Difference: points above the baseline, on the cells that both rows have.");
  }

  /** Accuracy with a row for each variant and a column for each subject. */
  public static Table ofSubjects(List<Summary> summaries, List<String> subjects) {
    return new Table(
        line("Variant", subjects.stream()),
        summaries.stream()
            .map(
                row ->
                    line(
                        row.variant().name(),
                        subjects.stream().map(row.accuracy()::value).map(Figures::percent)))
            .toList(),
        "Test accuracy (%) of each subject: the mean of its finished seeds and folds.");
  }

  private static List<String> line(String first, Stream<String> rest) {
    return Stream.concat(Stream.of(first), rest).toList();
  }
}
