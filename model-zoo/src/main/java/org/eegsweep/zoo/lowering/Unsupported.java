package org.eegsweep.zoo.lowering;

/**
 * A step has no counterpart among a graph's operations. The message qualifies the operator's name,
 * as in "across the batch".
 */
final class Unsupported extends RuntimeException {
  Unsupported(String detail) {
    super(detail);
  }

  static void unless(boolean holds, String detail) {
    if (!holds) {
      throw new Unsupported(detail);
    }
  }
}
