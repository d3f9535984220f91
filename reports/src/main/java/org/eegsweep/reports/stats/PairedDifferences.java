package org.eegsweep.reports.stats;

import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/** Paired differences, one for each subject. A statistic that is undefined for them is NaN. */
public record PairedDifferences(double[] differences) {
  /**
   * Differences are rounded to multiples of 1/GRAIN. Scores are ratios of counts, so despite
   * rounding error equal differences must tie exactly, and equal scores must differ by exactly
   * zero.
   */
  private static final double GRAIN = 1e12;

  /**
   * The maximum number of differences for the exact test. Above it the normal approximation is
   * used, as in SciPy.
   */
  private static final int EXACT = 50;

  public int size() {
    return differences.length;
  }

  public double mean() {
    return StatUtils.mean(differences);
  }

  /** The number of differences with the given sign, 1 or −1. */
  public long count(int sign) {
    return settled().filter(difference -> sign * difference > 0).count();
  }

  /** The half-width of the mean's 95% confidence interval, by Student's t. */
  public double margin() {
    return varies() ? student().inverseCumulativeProbability(0.975) * error() : Double.NaN;
  }

  public double t() {
    return varies() ? mean() / error() : Double.NaN;
  }

  /** The paired t-test; empty if the differences do not vary. */
  public Optional<TailProbabilities> tTest() {
    return varies()
        ? Optional.of(
            new TailProbabilities(
                student().cumulativeProbability(t()), student().cumulativeProbability(-t())))
        : Optional.empty();
  }

  /**
   * The Wilcoxon signed-rank test. Zeros are left out, and ties get their average rank, as in
   * SciPy. Commons Math's version is two-sided only, ranks zeros, and is exact for at most 30
   * differences.
   */
  public Optional<TailProbabilities> wilcoxon() {
    double[] signed = settled().filter(difference -> difference != 0).toArray();
    if (size() < 2 || signed.length == 0) {
      return Optional.empty();
    }
    double[] ranks = new NaturalRanking().rank(DoubleStream.of(signed).map(Math::abs).toArray());
    double positive =
        IntStream.range(0, ranks.length)
            .filter(i -> signed[i] > 0)
            .mapToDouble(i -> ranks[i])
            .sum();
    if (ranks.length <= EXACT) {
      return Optional.of(exact(ranks.length, positive));
    }
    NormalDistribution normal = new NormalDistribution(null, 0, 1);
    double z = (2 * positive - StatUtils.sum(ranks)) / Math.sqrt(StatUtils.sumSq(ranks));
    return Optional.of(
        new TailProbabilities(normal.cumulativeProbability(z), normal.cumulativeProbability(-z)));
  }

  /**
   * The exact tail probabilities, over all assignments of signs to the ranks 1 to n. A half-integer
   * rank sum is rounded towards the larger p-value.
   */
  private static TailProbabilities exact(int n, double positive) {
    double[] chances = new double[n * (n + 1) / 2 + 1];
    chances[0] = Math.pow(0.5, n);
    for (int rank = 1; rank <= n; rank++) {
      for (int sum = chances.length - 1; sum >= rank; sum--) {
        chances[sum] += chances[sum - rank];
      }
    }
    int below = (int) positive;
    return new TailProbabilities(
        StatUtils.sum(chances, 0, (int) Math.ceil(positive) + 1),
        StatUtils.sum(chances, below, chances.length - below));
  }

  private boolean varies() {
    return size() > 1 && StatUtils.max(differences) - StatUtils.min(differences) > 1 / GRAIN;
  }

  private DoubleStream settled() {
    return DoubleStream.of(differences).map(difference -> Math.rint(difference * GRAIN));
  }

  private double error() {
    return Math.sqrt(StatUtils.variance(differences) / size());
  }

  private TDistribution student() {
    // The distribution is never sampled, so it needs no random generator.
    return new TDistribution(null, size() - 1, 1e-13);
  }
}
