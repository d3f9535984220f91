package org.eegsweep.training.loop;

/** Training gave a value that is not finite. It is a cell's result, and would happen again. */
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
