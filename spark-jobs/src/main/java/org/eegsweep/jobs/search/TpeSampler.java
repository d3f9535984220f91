package org.eegsweep.jobs.search;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eegsweep.core.Draws;

/**
 * The tree-structured Parzen estimator (Bergstra et al. 2011), with multivariate kernels. It draws
 * candidates from the density of the best trials, and picks the candidate with the highest ratio of
 * that density to the density of the other trials. Pending trials count among the others, so a
 * batch spreads out.
 *
 * @param choices for each dimension, its number of unordered values, or 0 if it is a range
 */
public record TpeSampler(int[] choices, long seed) implements Sampler {
  /** The number of initial trials that are drawn uniformly, before there are scores to model. */
  public static final int STARTUP = 10;

  private static final int CANDIDATES = 24;
  private static final double GOOD_SHARE = 0.1;
  private static final int MOST_GOOD = 25;

  /**
   * The exponent on the other trials' density. With 1, the plain ratio, an unexplored corner beats
   * the best region as soon as that region is well sampled.
   */
  private static final double CROWDING = 0.8;

  /**
   * The probability that a good trial's kernel redraws a categorical value. The other trials use
   * half of it, which favours values that were seldom tried.
   */
  private static final double STRAY = 0.5;

  @Override
  public double[] draw(int index, List<double[]> ranked, List<double[]> pending) {
    if (ranked.size() < STARTUP) {
      return new Uniform(choices.length, seed).draw(index, ranked, pending);
    }
    int cut = Math.min(MOST_GOOD, (int) Math.ceil(GOOD_SHARE * ranked.size()));
    ParzenEstimator good =
        new ParzenEstimator(choices, ranked.subList(0, cut), ranked.size(), STRAY);
    ParzenEstimator rest =
        new ParzenEstimator(
            choices,
            Stream.concat(ranked.stream().skip(cut), pending.stream()).toList(),
            ranked.size(),
            STRAY / 2);
    Draws draws = Draws.of(seed, "tpe", index);
    return Stream.generate(() -> good.sample(draws))
        .limit(CANDIDATES)
        .map(
            place ->
                Map.entry(
                    place, good.density(place) / StrictMath.pow(rest.density(place), CROWDING)))
        .max(Map.Entry.comparingByValue())
        .orElseThrow()
        .getKey();
  }
}
