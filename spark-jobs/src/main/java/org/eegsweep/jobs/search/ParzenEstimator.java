package org.eegsweep.jobs.search;

import java.util.List;
import org.apache.commons.math3.special.Erf;
import org.eegsweep.core.Draws;

/**
 * A kernel density estimate on the unit cube: an equally weighted mixture of one kernel for each
 * observed point and a uniform prior.
 */
final class ParzenEstimator {

  private final int[] choices;
  private final List<double[]> places;
  private final double width;
  private final double stray;

  /** Each kernel's normalising constant: the mass of its Gaussians inside the cube. */
  private final double[] masses;

  /**
   * Builds the kernels.
   *
   * @param trials the number of trials scored so far; the bandwidth shrinks as it grows
   * @param stray the probability that a kernel draws a categorical value uniformly instead of
   *     keeping its own
   */
  ParzenEstimator(int[] choices, List<double[]> places, int trials, double stray) {
    this.stray = stray;
    this.choices = choices;
    this.places = places;
    this.width = 0.2 * Math.sqrt((double) TpeSampler.STARTUP / trials);
    this.masses = places.stream().mapToDouble(this::mass).toArray();
  }

  double[] sample(Draws draws) {
    int kernel = draws.below(places.size() + 1);
    double[] place = new double[choices.length];
    for (int i = 0; i < place.length; i++) {
      if (kernel == places.size() || (choices[i] > 0 && draws.uniform() < stray)) {
        place[i] = draws.uniform();
      } else {
        do {
          place[i] = places.get(kernel)[i] + (choices[i] > 0 ? 0 : width * draws.normal());
        } while (place[i] < 0 || place[i] >= 1);
      }
    }
    return place;
  }

  double density(double[] place) {
    double sum = 1;
    for (int k = 0; k < places.size(); k++) {
      double[] centre = places.get(k);
      double squares = 0;
      double height = 1 / masses[k];
      for (int i = 0; i < place.length; i++) {
        if (choices[i] == 0) {
          squares += (place[i] - centre[i]) * (place[i] - centre[i]);
        } else {
          boolean same = (int) (place[i] * choices[i]) == (int) (centre[i] * choices[i]);
          height *= stray + (same ? (1 - stray) * choices[i] : 0);
        }
      }
      sum += height * StrictMath.exp(-squares / (2 * width * width));
    }
    return sum / (places.size() + 1);
  }

  private double mass(double[] centre) {
    double mass = 1;
    double unit = width * Math.sqrt(2);
    for (int i = 0; i < centre.length; i++) {
      if (choices[i] == 0) {
        mass *=
            unit
                * Math.sqrt(Math.PI)
                / 2
                * (Erf.erf(centre[i] / unit) + Erf.erf((1 - centre[i]) / unit));
      }
    }
    return mass;
  }
}
