package org.eegsweep.reports.stats;

/**
 * The probabilities, under the null hypothesis, of a statistic at least as small as the observed
 * one, and of one at least as large.
 */
public record TailProbabilities(double less, double greater) {
  public double twoSided() {
    return Math.min(1, 2 * Math.min(less, greater));
  }
}
