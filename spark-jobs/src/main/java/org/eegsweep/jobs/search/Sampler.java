package org.eegsweep.jobs.search;

import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.eegsweep.core.Draws;

/**
 * Proposes points in the unit cube. A sampler is stateless, so a repeated search gets the same
 * proposals.
 */
public interface Sampler {
  /**
   * Returns a point with every coordinate in [0, 1).
   *
   * @param index the number of earlier draws
   * @param ranked the points that have a score, the best first
   * @param pending the points that await a score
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

  /**
   * The Sobol sequence with a seeded digital shift (an XOR of each coordinate's bits), which
   * preserves its low discrepancy.
   */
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
