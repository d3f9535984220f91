package org.eegsweep.jobs.spec;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Origin;
import org.eegsweep.core.Spelling;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.core.settings.Range;
import org.eegsweep.core.settings.Value;
import org.eegsweep.reports.results.Metric;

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
   */
  public record Table(String source, Map<String, Figures> rows) {}

  /**
   * A row's published figures.
   *
   * @param scores by metric: the mean and optionally the standard deviation, in the units of the
   *     report's table
   * @param recipe a hash of the row's settings in the spec, to detect edits to the spec
   */
  public record Figures(
      Map<String, List<Double>> scores,
      @Range(min = 0) Optional<Long> parameters,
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
