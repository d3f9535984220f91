package org.eegsweep.jobs.spec;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Origin;
import org.eegsweep.core.Spelling;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Range;
import org.eegsweep.core.settings.Value;
import org.eegsweep.reports.results.Metric;
import org.eegsweep.reports.results.PublishedScore;
import org.eegsweep.reports.results.ReportMethod;

/**
 * A paper's table, which a spec names in {@code report.published}.
 *
 * @param spec the spec file that names the table; without overrides, that spec is the paper's
 *     protocol
 */
public record PublishedTable(Table table, String spec) {
  /** This file is in the spec's folder, and has an entry for each table. */
  private static final String FILE = "_published.yaml";

  /**
   * A table as stored in the file.
   *
   * @param source such as "Wimpff et al., Table 1"
   * @param rows the figures, by variant name
   * @param quoted the rows that the paper takes from other works, by name
   */
  public record Table(
      String source,
      Map<String, Figures> rows,
      @Default("{}") Map<String, Figures> quoted,
      Optional<List<Test>> tests) {
    /**
     * The p-value of the paper's test that equals a report's test of this row; NaN if it has none.
     */
    public double p(String row, String baseline, ReportMethod method) {
      return tests.stream()
          .flatMap(List::stream)
          .filter(
              test ->
                  test.equals(
                      new Test(
                          row,
                          baseline,
                          method.metric().name(),
                          method.test(),
                          method.sided(),
                          test.p())))
          .mapToDouble(Test::p)
          .findFirst()
          .orElse(Double.NaN);
    }
  }

  /** A published paired test of a row against a baseline. */
  public record Test(
      String row,
      String baseline,
      @Default("accuracy") String metric,
      @Default("t") ReportMethod.Test test,
      @Default("two") ReportMethod.Sided sided,
      @Range(min = 0, max = 1) double p) {}

  /**
   * A row's published figures.
   *
   * @param scores by metric: the mean and optionally the standard deviation, in the units of the
   *     report's table
   * @param millions the parameters, where the paper gives them in millions with two decimals
   * @param recipe a hash of the row's settings in the spec, to detect edits to the spec
   */
  public record Figures(
      Map<String, List<Double>> scores,
      @Range(min = 0) Optional<Long> parameters,
      @Range(min = 0) Optional<Double> millions,
      Optional<String> recipe) {
    public Figures {
      scores.forEach(
          (metric, numbers) -> {
            if (!Metric.NAMES.contains(metric)) {
              throw new BadInput(
                      "Unknown metric \"%s\". %s"
                          .formatted(metric, Spelling.hint(metric, Metric.NAMES)))
                  .about("scores");
            } else if (numbers.isEmpty() || numbers.size() > 2) {
              throw new BadInput(
                      "Cannot read the score %s. Give a mean, or a mean and a deviation, as in [75.6, 0.8]."
                          .formatted(numbers))
                  .about("scores");
            }
          });
    }

    /** These figures in the metrics' stored units. */
    public PublishedScore score(String source, Optional<String> caveat, double p) {
      Map<String, PublishedScore.Estimate> estimates = new HashMap<>();
      scores.forEach(
          (name, numbers) -> {
            double scale = new Metric(name).shown(1);
            estimates.put(
                name,
                new PublishedScore.Estimate(
                    numbers.get(0) / scale,
                    numbers.size() > 1 ? numbers.get(1) / scale : Double.NaN));
          });
      Optional<PublishedScore.ParameterCount> exact = parameters.map(PublishedScore.Exact::new);
      return new PublishedScore(
          estimates,
          exact.or(
              () -> millions.map(count -> new PublishedScore.Millions(Math.round(1e6 * count)))),
          source,
          caveat,
          p);
    }
  }

  /** Reads the table that a spec names, if it names one. */
  public static Optional<PublishedTable> of(Spec spec, SpecFiles.Store store) {
    return spec.report().published().map(written -> read(written, spec, store));
  }

  private static PublishedTable read(Value written, Spec spec, SpecFiles.Store store) {
    String name = BoundSection.of(written, String.class, "report.published").value();
    // A --set option has no file, so the table is then looked up beside the spec.
    String writer = (written.origin().line() > 0 ? written.origin() : spec.origin()).source();
    String file = SpecFiles.resolve(FILE, new Origin(writer, 1));
    try {
      Map<String, Value> tables =
          SpecValues.section(SpecFiles.parse(file, store), FILE, "table-1: {source: …, rows: …}")
              .entries();
      Value table = tables.get(name);
      if (table == null) {
        throw new BadInput(
            "Cannot find the table \"%s\" in %s. %s"
                .formatted(name, file, Spelling.hint(name, List.copyOf(tables.keySet()))));
      }
      return new PublishedTable(BoundSection.of(table, Table.class, name).value(), writer);
    } catch (BadInput e) {
      throw e.at(written.origin());
    }
  }
}
