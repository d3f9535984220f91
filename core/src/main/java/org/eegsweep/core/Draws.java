package org.eegsweep.core;

/**
 * A stream of random numbers that depends only on a seed and a purpose.
 *
 * <p>The generator is SplitMix64 (Steele, Lea and Flood 2014), written out because stored results
 * depend on every bit, and the JDK does not promise that its generators stay the same.
 */
public final class Draws {
  private static final long GAMMA = 0x9E3779B97F4A7C15L;

  private long state;

  private Draws(long state) {
    this.state = state;
  }

  /**
   * The stream for one purpose, such as "order". Different indices (an epoch, say) select different
   * streams.
   */
  public static Draws of(long seed, String purpose, long... indices) {
    long key = mix(seed + GAMMA);
    for (int i = 0; i < purpose.length(); i++) {
      key = mix(key + GAMMA + purpose.charAt(i));
    }
    for (long index : indices) {
      key = mix(mix(key + GAMMA) + index);
    }
    return new Draws(key);
  }

  /** 64 random bits. */
  public long bits() {
    state += GAMMA;
    return mix(state);
  }

  /** Uniform in [0, 1). */
  public double uniform() {
    return (bits() >>> 11) * 0x1.0p-53;
  }

  /** Uniform in 0 … bound − 1. */
  public int below(int bound) {
    return (int) Long.remainderUnsigned(bits(), bound);
  }

  /** Normal, with mean 0 and standard deviation 1. */
  public double normal() {
    return Math.sqrt(-2 * StrictMath.log(1 - uniform())) * StrictMath.cos(2 * Math.PI * uniform());
  }

  /** 0 … size − 1 in a random order. */
  public int[] permutation(int size) {
    int[] order = new int[size];
    for (int i = 0; i < size; i++) {
      int j = below(i + 1);
      order[i] = order[j];
      order[j] = i;
    }
    return order;
  }

  private static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }
}
