package org.eegsweep.reports.comparison;

import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.eegsweep.reports.results.Metric;
import org.eegsweep.reports.results.ReportMethod;
import org.eegsweep.reports.results.TrialOverlap;
import org.eegsweep.reports.stats.GroupMeans;
import org.eegsweep.reports.stats.Holm;
import org.eegsweep.reports.stats.PairedDifferences;
import org.eegsweep.reports.stats.TailProbabilities;
import org.eegsweep.reports.text.Formatting;

/**
 * A variant's comparison with the baseline, in the method's first metric. Undefined values are NaN.
 *
 * @param bySubject each subject's score minus the baseline's
 * @param low with {@code high}, the two-sided 95% confidence interval of the mean difference
 * @param holm {@code p}, Holm-adjusted for all of the table's tests
 * @param leaning 1 if the test statistic favours the variant, and −1 if it favours the baseline
 * @param wins the number of subjects for which the variant is better
 * @param basis the trials and cells that the differences are computed from
 */
public record Comparison(
    GroupMeans bySubject,
    double low,
    double high,
    double p,
    double holm,
    int leaning,
    long wins,
    Basis basis) {

  /** The empty comparison of the baseline's own row. */
  static final Comparison NONE =
      of(
          new GroupMeans(Map.of()),
          ReportMethod.USUAL,
          new Basis(TrialOverlap.SAME, Optional.empty(), 1));

  /**
   * The trials and cells that a comparison is computed from.
   *
   * @param lack describes the cells that the two rows lack, if they lack any
   * @param direction the metric's direction: 1 if higher is better, and otherwise −1
   */
  public record Basis(TrialOverlap overlap, Optional<String> lack, int direction) {}

  /** The conclusion of a comparison. */
  public enum Verdict {
    BETTER,
    WORSE,
    /** A rank test is significant, but the mean difference does not have the same direction. */
    MIXED,
    UNCLEAR,
    UNTESTED
  }

  /** Compares without a correction for multiple tests, so {@code holm} equals {@code p}. */
  static Comparison of(GroupMeans bySubject, ReportMethod method, Basis basis) {
    PairedDifferences paired = new PairedDifferences(bySubject.array());
    int direction = method.metric().direction();
    TailProbabilities tails =
        (method.test() == ReportMethod.Test.T ? paired.tTest() : paired.wilcoxon())
            .orElse(new TailProbabilities(Double.NaN, Double.NaN));
    double better = direction > 0 ? tails.greater() : tails.less();
    double worse = direction > 0 ? tails.less() : tails.greater();
    double p = method.sided() == ReportMethod.Sided.TWO ? tails.twoSided() : better;
    double margin = paired.margin();
    return new Comparison(
        bySubject,
        paired.mean() - margin,
        paired.mean() + margin,
        p,
        p,
        better < worse ? 1 : -1,
        paired.count(direction),
        basis);
  }

  Comparison adjusted(double value) {
    return new Comparison(bySubject, low, high, p, value, leaning, wins, basis);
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
    if (holm >= Holm.LEVEL) {
      return Verdict.UNCLEAR;
    } else if (leaning * gain() < 1e-12) {
      return Verdict.MIXED;
    }
    return leaning > 0 ? Verdict.BETTER : Verdict.WORSE;
  }

  /** The mean difference, signed so that higher is better. */
  double gain() {
    return basis.direction() * difference();
  }

  /** Whether the whole confidence interval favours the baseline. */
  boolean isBehind() {
    return basis.direction() * low < 0 && basis.direction() * high < 0;
  }

  /** Whether failed or missing cells could still overturn the verdict. */
  public boolean isProvisional() {
    return basis.lack().isPresent();
  }

  /**
   * The shared trials that the comparison used, if the two rows' test trials overlap only in part.
   */
  public Optional<TrialOverlap.Partial> partial() {
    return basis.overlap() instanceof TrialOverlap.Partial some
        ? Optional.of(some)
        : Optional.empty();
  }

  /** Whether there are several subjects, and each scores the same as with the baseline. */
  boolean isNil() {
    return subjects() > 1 && DoubleStream.of(bySubject.array()).allMatch(d -> Math.abs(d) < 1e-12);
  }

  /** The reason why there is no p-value, to complete the sentence "No test is possible …". */
  public Optional<String> obstacle() {
    if (!Double.isNaN(p)) {
      return Optional.empty();
    } else if (basis.overlap() instanceof TrialOverlap.Incomparable other) {
      return Optional.of(other.reason());
    }
    return Optional.of(
        switch (subjects()) {
          case 0 -> "without a subject that has finished in both rows";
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

  /** The confidence interval as text, such as "-0.55 to +4.57". */
  public String interval(Metric metric) {
    return Double.isNaN(low) ? Formatting.NONE : metric.signed(low) + " to " + metric.signed(high);
  }
}
