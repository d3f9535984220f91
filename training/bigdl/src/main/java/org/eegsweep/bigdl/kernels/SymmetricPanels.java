package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.MOVES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.PRODUCTS;

import org.eegsweep.simd.SymmetricMixes;

/**
 * The packed form of a symmetric matrix, which has little more than half of its values: panels of
 * rows, each cut off after its last diagonal value. The last panel takes the rows that are left
 * over.
 */
final class SymmetricPanels {
  private static final int HEIGHT = 2 * SymmetricMixes.BLOCK;

  /**
   * @param first the index of the first row
   * @param at where the panel starts among the packed values
   */
  private record Panel(int first, int height, int at) {
    int width() {
      return first + height;
    }

    int end() {
      return at + height * width();
    }
  }

  private final int n;
  private final Panel[] panels;
  private final int[] packedRows;

  SymmetricPanels(int n) {
    this.n = n;
    this.panels = new Panel[Math.max(1, n / HEIGHT)];
    this.packedRows = new int[n];
    for (int p = 0; p < panels.length; p++) {
      int height = p == panels.length - 1 ? n - p * HEIGHT : HEIGHT;
      Panel panel = new Panel(p * HEIGHT, height, p == 0 ? 0 : panels[p - 1].end());
      panels[p] = panel;
      for (int i = 0; i < height; i++) {
        packedRows[panel.first() + i] = panel.at() + i * panel.width();
      }
    }
  }

  /** The number of packed values. */
  int size() {
    return panels[panels.length - 1].end();
  }

  /** Where each row starts among the packed values, as {@link SymmetricMixes} takes it. */
  int[] rows() {
    return packedRows;
  }

  /**
   * Packs aᵀb, which must be symmetric, with zeros on its diagonal. a is the first rows of x, and b
   * is the rows of x at the given offsets.
   */
  void multiply(float[] x, int[] rows, float[] packed) {
    for (Panel panel : panels) {
      int width = panel.width();
      PRODUCTS.multiply(
          panel.height(),
          width,
          rows.length,
          x,
          panel.first(),
          1,
          n,
          x,
          0,
          rows,
          packed,
          panel.at(),
          width);
    }
    for (int i = 0; i < n; i++) {
      packed[packedRows[i] + i] = 0;
    }
  }

  /** Writes the full matrix. */
  void unpack(float[] packed, int at, float[] matrix) {
    for (Panel panel : panels) {
      for (int i = panel.first(); i < panel.width(); i++) {
        System.arraycopy(packed, at + packedRows[i], matrix, i * n, panel.width());
      }
      MOVES.transpose(
          panel.height(),
          panel.first(),
          packed,
          at + panel.at(),
          panel.width(),
          matrix,
          panel.first(),
          n);
    }
  }
}
