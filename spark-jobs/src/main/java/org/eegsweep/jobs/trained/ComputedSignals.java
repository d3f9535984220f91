package org.eegsweep.jobs.trained;

import java.util.function.IntFunction;
import org.eegsweep.training.engine.SignalList;

/**
 * Signals that are computed on demand. The last signal is cached, since its crops are read
 * consecutively.
 */
final class ComputedSignals extends SignalList {
  private final int[] lengths;
  private final IntFunction<float[]> compute;
  private int held = -1;
  private float[] signal = new float[0];

  ComputedSignals(int[] lengths, IntFunction<float[]> compute) {
    this.lengths = lengths;
    this.compute = compute;
  }

  @Override
  public int size() {
    return lengths.length;
  }

  @Override
  public int length(int example) {
    return lengths[example];
  }

  @Override
  public void read(int example, int from, float[] into, int at, int count) {
    if (example != held) {
      signal = compute.apply(example);
      held = example;
    }
    System.arraycopy(signal, from, into, at, count);
  }
}
