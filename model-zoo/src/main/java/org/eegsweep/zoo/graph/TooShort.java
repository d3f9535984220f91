package org.eegsweep.zoo.graph;

import org.eegsweep.core.BadInput;

/** Thrown when a pooling window or a kernel is longer than the signal at that layer. */
final class TooShort extends RuntimeException {
  private final int needed;
  private final int left;

  TooShort(int needed, int left) {
    super("Cannot take " + needed + " steps from: " + left);
    this.needed = needed;
    this.left = left;
  }

  /** The user-facing error, attributed to the setting that specified the size. */
  BadInput blame(String setting) {
    return new BadInput(describe(setting) + " Use " + left + " or less, or a longer window.")
        .about(setting);
  }

  /** The user-facing error when the responsible setting is unknown. */
  BadInput unexplained() {
    return new BadInput(describe("a pooling or a kernel") + " Use a longer window.");
  }

  private String describe(String what) {
    return "Cannot build the model: %s needs %s steps, and only %s are left at that point."
        .formatted(what, needed, left);
  }
}
