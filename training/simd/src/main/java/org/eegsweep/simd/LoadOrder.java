package org.eegsweep.simd;

import java.lang.invoke.VarHandle;
import java.util.Set;

/**
 * Keeps a loop's sums in 16 registers. Java 17 unrolls a short loop and moves all its loads to the
 * top, where they push the sums out to the stack. A block of dot products then takes 1.5 times as
 * long.
 */
final class LoadOrder {
  /** Only on x86 is the fence free: it binds the compiler, and is no instruction. */
  private static final boolean FENCED =
      Set.of("amd64", "x86_64").contains(System.getProperty("os.arch"));

  private LoadOrder() {}

  /** No later load moves before this call. */
  static void keep() {
    if (FENCED) {
      VarHandle.acquireFence();
    }
  }
}
