package org.eegsweep.reports.stats;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.stat.StatUtils;

/**
 * What a classifier that ignores the signal can score.
 *
 * @param shares each class's share of the tested examples, for the classes that occur
 */
public record Chance(double[] shares) {
  /** The chance of examples with so many in each class. */
  public static Chance of(long[] counts) {
    double total = (double) LongStream.of(counts).sum();
    return new Chance(
        LongStream.of(counts)
            .filter(count -> count > 0)
            .mapToDouble(count -> count / total)
            .toArray());
  }

  /** The best expected score in a metric; NaN if nothing was tested. */
  public double level(String metric) {
    if (shares.length == 0) {
      return Double.NaN;
    }
    return switch (metric) {
      case "accuracy" -> StatUtils.max(shares);
      case "balanced_accuracy" -> 1.0 / shares.length;
      case "kappa" -> 0;
      case "f1_weighted" -> bestF1();
      case "specificity_weighted" -> 1 - StatUtils.min(shares);
      case "precision_weighted" -> StatUtils.sumSq(shares);
      case "roc_auc" -> 0.5;
      case "loss" -> DoubleStream.of(shares).map(share -> share * Math.log(1 / share)).sum();
      default -> throw new IllegalArgumentException("Cannot find the chance level of: " + metric);
    };
  }

  /**
   * About how likely guessing is to score this well on {@code count} independent observations.
   * Accuracy has the exact binomial tail, the loss a likelihood ratio's bound, and the others a
   * normal approximation.
   */
  public double tail(String metric, double score, long count) {
    double level = level(metric);
    int classes = shares.length;
    if (metric.equals("accuracy")) {
      long hits = (long) Math.floor(score * count + 1e-9);
      return hits == 0 ? 1 : Beta.regularizedBeta(level, (double) hits, count - hits + 1.0);
    } else if (metric.equals("loss")) {
      return Math.min(1, Math.exp(count * (score - level)));
    }
    double agreement = StatUtils.sumSq(shares);
    double deviation =
        switch (metric) {
          case "balanced_accuracy" ->
              Math.sqrt(
                      level
                          * (1 - level)
                          * DoubleStream.of(shares).map(share -> 1 / share).sum()
                          / count)
                  / classes;
          case "kappa" -> Math.sqrt(agreement / (1 - agreement) / count);
          case "roc_auc" ->
              DoubleStream.of(shares)
                      .map(share -> Math.sqrt((count + 1.0) / (12 * share * (1 - share))) / count)
                      .sum()
                  / classes;
          default -> Math.sqrt(0.25 / count);
        };
    return new NormalDistribution(null, 0, 1).cumulativeProbability((level - score) / deviation);
  }

  /**
   * Guessing a class of share p with probability q gives it an F1 of 2pq / (p + q). The weighted
   * sum is largest where q = t·p^1.5 − p for every class that is guessed at all, and t makes these
   * add up to 1.
   */
  private double bestF1() {
    double[] guessed = DoubleStream.of(shares).sorted().toArray();
    while (true) {
      double scale =
          (1 + StatUtils.sum(guessed)) / DoubleStream.of(guessed).map(p -> Math.pow(p, 1.5)).sum();
      if (scale * Math.sqrt(guessed[0]) >= 1) {
        return DoubleStream.of(guessed)
            .map(p -> 2 * p * p * (1 - 1 / (scale * Math.sqrt(p))))
            .sum();
      }
      guessed = Arrays.copyOfRange(guessed, 1, guessed.length);
    }
  }
}
