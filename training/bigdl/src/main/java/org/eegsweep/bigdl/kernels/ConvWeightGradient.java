package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MOVES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.PRODUCTS;

import java.util.Arrays;

/** Sums the gradient of a conv's weights over the chunks of a {@link GridConv}. */
sealed interface ConvWeightGradient {
  /** So many columns of a few lines stay in the L1 cache. */
  int SLICE = 1024;

  int MANY_WEIGHTS = Math.min(4096, 512 * LANES);

  /**
   * The sizes of one group on the grid.
   *
   * @param rows where each tap of each input channel starts in the input's lines
   */
  record Grid(int groups, int inputs, int outputs, int[] rows, ConvLayout layout) {
    /** The distance between the lines of the output's gradient. */
    int line() {
      return layout.line();
    }

    int weights() {
      return outputs * rows.length;
    }
  }

  /**
   * A vector of partial sums for each of many weights would not stay in cache, and short lines add
   * little to it.
   */
  static ConvWeightGradient of(Grid grid) {
    boolean many =
        grid.weights() >= MANY_WEIGHTS && grid.outputs() >= 2 * LANES && grid.inputs() >= 4;
    boolean fits = grid.layout().interleaves() || grid.line() <= SLICE;
    return many && fits ? new AlongOutputs(grid) : new AlongColumns(grid);
  }

  void clear();

  /** Adds n columns of one group. */
  void add(int group, int n, float[] g, int gAt, float[] x, int xAt);

  void write(float[] gradient);

  /** Dot products, with the vectors along the columns. */
  final class AlongColumns implements ConvWeightGradient {
    private final Grid grid;
    private final int line;
    private final float[] totals;

    AlongColumns(Grid grid) {
      this.grid = grid;
      this.line = grid.line();
      this.totals = new float[grid.groups() * grid.weights() * LANES];
    }

    @Override
    public void clear() {
      Arrays.fill(totals, 0);
    }

    @Override
    public void add(int group, int n, float[] g, int gAt, float[] x, int xAt) {
      int slice = grid.layout().interleaves() ? SLICE : n;
      for (int at = 0; at < n; at += slice) {
        PRODUCTS.dots(
            grid.outputs(),
            Math.min(slice, n - at),
            grid.rows().length,
            g,
            gAt + at,
            line,
            x,
            xAt + at,
            grid.rows(),
            totals,
            group * grid.weights());
      }
    }

    @Override
    public void write(float[] gradient) {
      PRODUCTS.totals(grid.groups() * grid.weights(), totals, gradient, 0);
    }
  }

  /** A matrix product for each tap, with the vectors along the output channels. */
  final class AlongOutputs implements ConvWeightGradient {
    private final Grid grid;
    private final TapGradient taps;

    // [inputs, taps, outputs], for one group and for all.
    private final float[] part;
    private final float[] sums;

    AlongOutputs(Grid grid) {
      this.grid = grid;
      this.taps = TapGradient.of(grid);
      this.part = new float[grid.weights()];
      this.sums = new float[grid.groups() * part.length];
    }

    @Override
    public void clear() {
      Arrays.fill(sums, 0);
    }

    @Override
    public void add(int group, int n, float[] g, int gAt, float[] x, int xAt) {
      for (int slice = 0; slice < taps.slices(); slice++) {
        taps.multiply(slice, n, g, gAt, x, xAt, part);
        MAPS.plus(part.length, sums, group * part.length, part, 0, sums, group * part.length);
      }
    }

    @Override
    public void write(float[] gradient) {
      int depth = grid.rows().length;
      for (int at = 0; at < sums.length; at += part.length) {
        MOVES.transpose(depth, grid.outputs(), sums, at, grid.outputs(), gradient, at, depth);
      }
    }
  }
}
