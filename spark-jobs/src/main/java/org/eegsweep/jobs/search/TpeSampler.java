package org.eegsweep.jobs.search;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eegsweep.core.Draws;

/**
 * The tree-structured Parzen estimator (Bergstra et al. 2011), with kernels over all settings at
 * once: of some places drawn near the best trials, the one most likely among those and least among
 * the rest. Pending trials count among the rest, so a batch spreads out.
 *
 * @param choices for each dimension, its number of unordered values, or 0 if it is a range
 */
public record TpeSampler(int[] choices, long seed) implements Sampler {
  /** So many trials are drawn uniformly, before there is anything to learn from. */
  public static final int STARTUP = 10;

  private static final int CANDIDATES = 24;
  private static final double GOOD_SHARE = 0.1;
  private static final int MOST_GOOD = 25;

  /**
   * With 1, the plain ratio, an empty corner beats the best region as soon as that is well known.
   */
  private static final double CROWDING = 0.8;

  /** The rest stray half as often as the good, which favours a choice that was seldom tried. */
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
