package org.eegsweep.reports.results;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * A paper's figures for a row, in the metrics' stored units (0–1).
 *
 * @param scores by the metric's name
 * @param source such as "Wimpff et al., Table 1"
 * @param caveat completes "not comparable, because …"; if present, no difference is shown
 * @param p the paper's p-value for the table's test of this row against the baseline, or NaN
 */
public record PublishedScore(
    Map<String, Estimate> scores,
    Optional<ParameterCount> parameters,
    String source,
    Optional<String> caveat,
    double p) {
  /** A mean and its standard deviation, which is NaN if the paper reports none. */
  public record Estimate(double mean, double std) {
    public static final Estimate NONE = new Estimate(Double.NaN, Double.NaN);
  }

  /** A paper's count of parameters. */
  public sealed interface ParameterCount {
    long count();

    String text();

    /** Whether the paper would have printed the same for this count. */
    boolean matches(long other);
  }

  /** A count that is given in full. */
  public record Exact(long count) implements ParameterCount {
    @Override
    public String text() {
      return String.format(Locale.ROOT, "%,d", count);
    }

    @Override
    public boolean matches(long other) {
      return other == count;
    }
  }

  /** A count that is given in millions, with two decimals. */
  public record Millions(long count) implements ParameterCount {
    @Override
    public String text() {
      return String.format(Locale.ROOT, "%.2fM", count / 1e6);
    }

    @Override
    public boolean matches(long other) {
      return new Millions(other).text().equals(text());
    }
  }

  public Estimate in(Metric metric) {
    return scores.getOrDefault(metric.name(), Estimate.NONE);
  }

  /** Returns a copy with this caveat, unless there is one already. */
  public PublishedScore orCaveat(Optional<String> other) {
    return new PublishedScore(scores, parameters, source, caveat.or(() -> other), p);
  }
}
