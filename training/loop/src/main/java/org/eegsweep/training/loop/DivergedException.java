package org.eegsweep.training.loop;

/**
 * Thrown when training produces a value that is not finite. Divergence counts as the cell's result,
 * since a retry would diverge again.
 */
public final class DivergedException extends RuntimeException {
  DivergedException(String what, int epoch) {
    super(
        "Training diverged: "
            + what
            + " is not finite in epoch "
            + epoch
            + ". Try a lower learning rate.");
  }
}
