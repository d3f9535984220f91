package org.eegsweep.reports.comparison;

import java.util.Locale;
import org.eegsweep.reports.results.Metric;
import org.eegsweep.reports.results.PublishedScore;
import org.eegsweep.reports.results.ReportMethod;
import org.eegsweep.reports.stats.GroupMeans;
import org.eegsweep.reports.stats.Holm;

/** Whether a result of ours agrees with a paper's. */
public enum Agreement {
  AGREES,
  DIFFERS,
  /** The row does not follow the paper's protocol, or is incomplete. */
  NOT_COMPARABLE,
  /** A figure that the rule needs is missing. */
  UNKNOWN;

  /** The rules of {@link #ofScore} and {@link #ofTest}, for readers. */
  public static final String RULE =
      "A score agrees if it is within two standard errors of the paper's: |ours − published| ≤ 2·√((s² + s′²) / n),"
          + " where s is our deviation, s′ the paper's (or ours again, if it gives none), and n the number of seeds or subjects over which they are taken."
          + " Over subjects this is lenient, since both sides have the same people. A p-value agrees if it lies on the paper's side of 0.05.";

  public static Agreement ofScore(VariantSummary row, Metric metric, ReportMethod method) {
    PublishedScore.Estimate theirs = row.published(metric);
    if (Double.isNaN(theirs.mean())) {
      return UNKNOWN;
    } else if (hasCaveat(row)) {
      return NOT_COMPARABLE;
    }
    GroupMeans ours = row.means(metric, method);
    double deviation =
        Math.hypot(ours.deviation(), Double.isNaN(theirs.std()) ? ours.deviation() : theirs.std());
    double margin = 2 * deviation / Math.sqrt(ours.values().size());
    return Double.isNaN(margin)
        ? UNKNOWN
        : Math.abs(ours.mean() - theirs.mean()) <= margin ? AGREES : DIFFERS;
  }

  public static Agreement ofTest(VariantSummary row, VariantSummary baseline) {
    if (Double.isNaN(row.publishedP())) {
      return UNKNOWN;
    } else if (hasCaveat(row) || hasCaveat(baseline)) {
      return NOT_COMPARABLE;
    }
    double p = row.comparison().p();
    return Double.isNaN(p)
        ? UNKNOWN
        : (p < Holm.LEVEL) == (row.publishedP() < Holm.LEVEL) ? AGREES : DIFFERS;
  }

  /** The verdict in words; empty if it is unknown. */
  public String text() {
    return this == UNKNOWN ? "" : name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  private static boolean hasCaveat(VariantSummary row) {
    return row.variant().published().flatMap(PublishedScore::caveat).isPresent();
  }
}
