package org.eegsweep.jobs.spec;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Spelling;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Range;
import org.eegsweep.core.settings.Value;
import org.eegsweep.reports.results.Metric;
import org.eegsweep.reports.results.ReportMethod;

/**
 * The {@code report:} section of a spec. It does not affect cell ids.
 *
 * @param metric the table's columns; rows are compared by the first
 * @param ddof the deviation over n units has the divisor n − ddof
 * @param published the name of a {@link PublishedTable}
 * @param beside the spec file of a companion sweep, whose results are shown beside this sweep's
 */
public record ReportSpec(
    @Default("accuracy") List<String> metric,
    @Default("t") ReportMethod.Test test,
    @Default("two") ReportMethod.Sided sided,
    @Default("subjects") ReportMethod.Deviation deviation,
    @Default("1") @Range(min = 0, max = 1) int ddof,
    Optional<List<ReportMethod.ScorePlot>> plots,
    Optional<Value> published,
    Optional<Value> beside) {
  static final String KEY = "report";

  public ReportSpec {
    if (metric.isEmpty() || Set.copyOf(metric).size() < metric.size()) {
      throw new BadInput(
              "Cannot report the metrics %s. List one or more, each once.".formatted(metric))
          .about("metric");
    }
    for (String name : metric) {
      if (!Metric.NAMES.contains(name)) {
        throw new BadInput(
                "Cannot report the metric \"%s\". %s"
                    .formatted(name, Spelling.hint(name, Metric.NAMES)))
            .about("metric");
      }
    }
  }

  /** Reads the {@code report:} section from a spec's root, with defaults if it is absent. */
  static ReportSpec of(Value.Section root) {
    Value section = root.entries().getOrDefault(KEY, new Value.Empty(root.origin()));
    return BoundSection.of(section, ReportSpec.class, KEY).value();
  }

  public ReportMethod method() {
    return new ReportMethod(
        metric.stream().map(Metric::new).toList(),
        test,
        sided,
        deviation,
        ddof,
        plots.orElse(List.of()));
  }
}
