package org.eegsweep.zoo.blocks;

import org.eegsweep.core.BadInput;

/** Checks of settings, shared by several modules. */
public final class Checks {
  private Checks() {}

  /** Rejects an even kernel, since padding by ⌊k/2⌋ preserves the length only for odd k. */
  public static void oddKernel(String module, int kernel) {
    if (kernel % 2 == 0) {
      throw new BadInput(
              "Cannot build %s: kernel %s is even. Use %s or %s."
                  .formatted(module, kernel, kernel - 1, kernel + 1))
          .about("kernel");
    }
  }

  /** Rejects a setting whose number of parts does not divide the whole evenly. */
  public static void divides(String module, String setting, int parts, int whole, String what) {
    if (parts == 0 || whole % parts != 0) {
      throw new BadInput(
              "Cannot build %s: %s %s do not split %s %s evenly. Use a number of them that divides %s."
                  .formatted(module, parts, setting, whole, what, whole))
          .about(setting);
    }
  }
}
