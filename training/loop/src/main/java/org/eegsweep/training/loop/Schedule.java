package org.eegsweep.training.loop;

import java.util.Set;
import org.eegsweep.core.settings.Default;
import org.eegsweep.core.settings.Range;

/**
 * A learning rate schedule. Each epoch's rate depends only on the history, so a schedule keeps no
 * state.
 */
@Default("constant")
public sealed interface Schedule {
  /**
   * The learning rate of the next epoch.
   *
   * @param lr the optimiser's base learning rate
   * @param epochs the recipe's total number of epochs
   */
  double rate(double lr, int epochs, ValidationHistory history);

  record Constant() implements Schedule {
    @Override
    public double rate(double lr, int epochs, ValidationHistory history) {
      return lr;
    }
  }

  /** Linear warm-up from 0 over {@code warmup} epochs, then cosine decay over half a period. */
  record Cosine(@Default("20") @Range(min = 0) int warmup) implements Schedule {
    @Override
    public double rate(double lr, int epochs, ValidationHistory history) {
      int e = history.epochs();
      return e < warmup
          ? lr * e / warmup
          : lr * (1 + StrictMath.cos(Math.PI * (e - warmup) / (epochs - warmup))) / 2;
    }
  }

  /** Multiplies the learning rate by the factor after each epoch listed in {@code at}. */
  record Step(
      @Default("[30, 60, 90]") @Range(min = 1) Set<Integer> at,
      @Default("0.7") @Range(above = 0, max = 1) double factor)
      implements Schedule {
    @Override
    public double rate(double lr, int epochs, ValidationHistory history) {
      return lr
          * StrictMath.pow(
              factor, (double) at.stream().filter(done -> done <= history.epochs()).count());
    }
  }

  /**
   * Multiplies the learning rate by the factor after every {@code patience} epochs without a better
   * validation score.
   */
  record Plateau(
      @Default("10") @Range(min = 1) int patience,
      @Default("0.75") @Range(above = 0, max = 1) double factor,
      @Default("1e-4") @Range(min = 0) double minLr)
      implements Schedule {
    @Override
    public double rate(double lr, int epochs, ValidationHistory history) {
      long cuts = history.waits().filter(wait -> wait > 0 && wait % patience == 0).count();
      return Math.max(Math.min(lr, minLr), lr * StrictMath.pow(factor, (double) cuts));
    }
  }
}
