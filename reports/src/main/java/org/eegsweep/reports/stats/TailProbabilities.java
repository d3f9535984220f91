package org.eegsweep.reports.stats;

/** How likely a statistic at least as small, and one at least as large, is by chance. */
public record TailProbabilities(double less, double greater) {
  public double twoSided() {
    return Math.min(1, 2 * Math.min(less, greater));
  }
}
