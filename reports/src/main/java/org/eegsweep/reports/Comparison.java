package org.eegsweep.reports;

import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.eegsweep.reports.stats.Means;
import org.eegsweep.reports.stats.Paired;
import org.eegsweep.reports.stats.Tails;

/**
 * A row against the baseline, in the method's first metric. What cannot be known is NaN.
 *
 * @param bySubject the row's figure less the baseline's
 * @param low with {@code high}, the two-sided 95% interval of the mean difference
 * @param holm {@code p}, adjusted for all of the table's tests
 * @param leaning 1 if the test's statistic favours the row, and −1 if the baseline
 * @param wins the subjects for which the row is better
 */
public record Comparison(
    Means bySubject, double low, double high, double p, double holm, int leaning, long wins) {
  static final double LEVEL = 0.05;

  /** The baseline's own. */
  static final Comparison NONE = of(new Means(Map.of()), Method.USUAL);

  /** What can be said. */
  public enum Verdict {
    BETTER,
    WORSE,
    UNCLEAR,
    UNTESTED
  }

  /** As the only test of its table. */
  static Comparison of(Means bySubject, Method method) {
    Paired paired = new Paired(bySubject.array());
    int direction = method.metric().direction();
    Tails tails =
        (method.test() == Method.Test.T ? paired.tTest() : paired.wilcoxon())
            .orElse(new Tails(Double.NaN, Double.NaN));
    double better = direction > 0 ? tails.greater() : tails.less();
    double worse = direction > 0 ? tails.less() : tails.greater();
    double p = method.sided() == Method.Sided.TWO ? tails.twoSided() : better;
    double margin = paired.margin();
    return new Comparison(
        bySubject,
        paired.mean() - margin,
        paired.mean() + margin,
        p,
        p,
        better < worse ? 1 : -1,
        paired.count(direction));
  }

  Comparison adjusted(double value) {
    return new Comparison(bySubject, low, high, p, value, leaning, wins);
  }

  public double difference() {
    return bySubject.mean();
  }

  public int subjects() {
    return bySubject.values().size();
  }

  public Verdict verdict() {
    if (Double.isNaN(holm)) {
      return Verdict.UNTESTED;
    }
    return holm >= LEVEL ? Verdict.UNCLEAR : leaning > 0 ? Verdict.BETTER : Verdict.WORSE;
  }

  /** Whether several subjects all score just as with the baseline. */
  boolean isNil() {
    return subjects() > 1 && DoubleStream.of(bySubject.array()).allMatch(d -> Math.abs(d) < 1e-12);
  }

  /** Completes "No test is possible …", where there is none. */
  Optional<String> obstacle() {
    if (!Double.isNaN(p)) {
      return Optional.empty();
    }
    return Optional.of(
        switch (subjects()) {
          case 0 -> "without a finished cell in common with the baseline";
          case 1 ->
              bySubject.values().containsKey("all")
                  ? "with the subjects pooled into a single one"
                  : "with a single subject";
          default ->
              isNil()
                  ? "where no subject's score differs"
                  : "where every subject differs by the same amount";
        });
  }

  /** Such as "-0.55 to +4.57". */
  String interval(Metric metric) {
    return Double.isNaN(low) ? Figures.NONE : metric.signed(low) + " to " + metric.signed(high);
  }
}
