package org.eegsweep.jobs.executor;

import java.util.Arrays;
import java.util.List;
import org.eegsweep.datasets.trials.FittedScaling;
import org.eegsweep.datasets.trials.Scaler;
import org.eegsweep.training.engine.SignalList;

/** Mapped trials, which are scaled as they are read. Not thread-safe. */
public final class ScaledSignals extends SignalList {
  /** Up to this length, an example and an expanded scaler fit in a core's cache together. */
  private static final int MAX_EXPANDED = 1 << 15;

  private final List<MappedTrial> trials;
  private final Scaler[] scalers;

  /**
   * The shared scaler, expanded for speed to examples of {@code expandedLength} values. Unused if
   * that length is 0.
   */
  private final Scaler expanded;

  private final int expandedLength;

  public ScaledSignals(List<MappedTrial> trials, FittedScaling scaling) {
    this.trials = trials;
    this.scalers = new Scaler[trials.size()];
    int length = trials.isEmpty() ? 0 : trials.get(0).length();
    this.expandedLength = scaling.isPerExample() || length > MAX_EXPANDED ? 0 : length;
    this.expanded = expandedLength == 0 ? Scaler.NONE : scaling.scaler().expanded(length);
    if (!scaling.isPerExample()) {
      Arrays.fill(scalers, scaling.scaler());
    }
  }

  @Override
  public int size() {
    return trials.size();
  }

  @Override
  public int length(int example) {
    return trials.get(example).length();
  }

  @Override
  public void read(int example, int from, float[] into, int at, int count) {
    MappedTrial trial = trials.get(example);
    if (scalers[example] == null) {
      scalers[example] = FittedScaling.scalerOf(trial.load());
    }
    trial.read(from, into, at, count);
    Scaler scaler = at == from && trial.length() == expandedLength ? expanded : scalers[example];
    scaler.apply(into, at, count, from, trial.length());
  }
}
