package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MAPS;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MOVES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.PRODUCTS;

import java.util.Arrays;

/** Sums the gradient of a conv's weights over the chunks of a {@link ConvKernel}. */
sealed interface ConvWeightGradient {
  /**
   * The sizes of one group on the grid.
   *
   * @param rows where each tap of each input channel starts in the input's lines
   * @param line the distance between the lines of the output's gradient
   */
  record Grid(int groups, int inputs, int outputs, int[] rows, int line) {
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
        grid.weights() >= 512 * LANES && grid.outputs() >= 2 * LANES && grid.inputs() >= 4;
    return many && grid.line() <= 1024 ? new AlongOutputs(grid) : new AlongColumns(grid);
  }

  void clear();

  /** Adds n columns of one group. */
  void add(int group, int n, float[] g, int gAt, float[] x, int xAt);

  void write(float[] gradient);

  /** Dot products, with the vectors along the columns. */
  final class AlongColumns implements ConvWeightGradient {
    private final Grid grid;
    private final float[] totals;

    AlongColumns(Grid grid) {
      this.grid = grid;
      this.totals = new float[grid.groups() * grid.weights() * LANES];
    }

    @Override
    public void clear() {
      Arrays.fill(totals, 0);
    }

    @Override
    public void add(int group, int n, float[] g, int gAt, float[] x, int xAt) {
      PRODUCTS.dots(
          grid.outputs(),
          n,
          grid.rows().length,
          g,
          gAt,
          grid.line(),
          x,
          xAt,
          grid.rows(),
          totals,
          group * grid.weights());
    }

    @Override
    public void write(float[] gradient) {
      PRODUCTS.totals(grid.groups() * grid.weights(), totals, gradient, 0);
    }
  }

  /** A matrix product for each tap, with the vectors along the output channels. */
  final class AlongOutputs implements ConvWeightGradient {
    private final Grid grid;
    private final int[] columns;
    private final float[] byColumn;

    // [inputs, taps, outputs], for one group and for all.
    private final float[] part;
    private final float[] sums;

    AlongOutputs(Grid grid) {
      this.grid = grid;
      this.columns = SimdRoutines.rows(grid.line(), grid.outputs());
      this.byColumn = new float[grid.line() * grid.outputs()];
      this.part = new float[grid.weights()];
      this.sums = new float[grid.groups() * part.length];
    }

    @Override
    public void clear() {
      Arrays.fill(sums, 0);
    }

    @Override
    public void add(int group, int n, float[] g, int gAt, float[] x, int xAt) {
      int outputs = grid.outputs();
      int taps = grid.rows().length / grid.inputs();
      int channel = grid.rows()[taps] - grid.rows()[0];
      MOVES.transpose(outputs, n, g, gAt, grid.line(), byColumn, 0, outputs);
      for (int tap = 0; tap < taps; tap++) {
        PRODUCTS.multiply(
            grid.inputs(),
            outputs,
            n,
            x,
            xAt + grid.rows()[tap],
            channel,
            1,
            byColumn,
            0,
            columns,
            part,
            tap * outputs,
            taps * outputs);
      }
      MAPS.plus(part.length, sums, group * part.length, part, 0, sums, group * part.length);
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
