package org.eegsweep.bigdl;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Lends arrays to the tensors that live for only a part of a pass. A few arrays that are used again
 * and again stay in cache, where one for each tensor would be written out to memory.
 */
final class ArrayPool {
  private final List<float[]> arrays = new ArrayList<>();
  private final BitSet lent = new BitSet();

  /** Lends the shortest free array that fits. If none fits, a new one replaces the longest. */
  float[] lend(int length) {
    int chosen = -1;
    for (int i = lent.nextClearBit(0); i < arrays.size(); i = lent.nextClearBit(i + 1)) {
      if (chosen < 0 || isBetter(arrays.get(i).length, arrays.get(chosen).length, length)) {
        chosen = i;
      }
    }
    if (chosen < 0) {
      chosen = arrays.size();
      arrays.add(new float[length]);
    } else if (arrays.get(chosen).length < length) {
      arrays.set(chosen, new float[length]);
    }
    lent.set(chosen);
    return arrays.get(chosen);
  }

  void takeBack(float[] array) {
    lent.clear(arrays.indexOf(array));
  }

  void takeAllBack() {
    lent.clear();
  }

  private static boolean isBetter(int candidate, int best, int wanted) {
    return best < wanted ? candidate > best : candidate >= wanted && candidate < best;
  }
}
