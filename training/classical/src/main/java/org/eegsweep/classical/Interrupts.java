package org.eegsweep.classical;

import java.util.concurrent.CancellationException;

/** Lets a cancelled task end within a fit. */
final class Interrupts {
  private Interrupts() {}

  static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The fit was interrupted");
    }
  }
}
