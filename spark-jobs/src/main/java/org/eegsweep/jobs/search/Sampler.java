package org.eegsweep.jobs.search;

import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.eegsweep.core.Draws;

/**
 * Proposes places in the unit cube. It keeps no state, so a search that is run again proposes the
 * same.
 */
public interface Sampler {
  /**
   * A place, each of its numbers in [0, 1).
   *
   * @param index how many were drawn before
   * @param ranked the places that have a score, the best first
   * @param pending those that are being tried
   */
  double[] draw(int index, List<double[]> ranked, List<double[]> pending);

  /** Independent draws. */
  record Uniform(int dimensions, long seed) implements Sampler {
    @Override
    public double[] draw(int index, List<double[]> ranked, List<double[]> pending) {
      return DoubleStream.generate(Draws.of(seed, "search", index)::uniform)
          .limit(dimensions)
          .toArray();
    }
  }

  /** Sobol's sequence. The seed flips digits of each coordinate, which keeps its even spread. */
  final class Sobol implements Sampler {
    private static final int BITS = 52;
    private final SobolSequenceGenerator sequence;
    private final long seed;

    public Sobol(int dimensions, long seed) {
      this.sequence = new SobolSequenceGenerator(dimensions);
      this.seed = seed;
    }

    @Override
    public double[] draw(int index, List<double[]> ranked, List<double[]> pending) {
      double[] place = sequence.skipTo(index);
      Draws flips = Draws.of(seed, "sobol");
      for (int i = 0; i < place.length; i++) {
        long digits = (long) Math.scalb(place[i], BITS) ^ (flips.bits() >>> (Long.SIZE - BITS));
        place[i] = Math.scalb((double) digits, -BITS);
      }
      return place;
    }
  }
}
