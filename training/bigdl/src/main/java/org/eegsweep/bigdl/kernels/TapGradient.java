package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.MOVES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.PRODUCTS;

import org.eegsweep.bigdl.kernels.ConvWeightGradient.Grid;

/** The products of {@link ConvWeightGradient.AlongOutputs}, for one {@link ConvLayout}. */
sealed interface TapGradient permits TapGradient.EndToEnd, InterleavedTapGradient {
  static TapGradient of(Grid grid) {
    return grid.layout().interleaves()
        ? new InterleavedTapGradient(grid.layout(), grid.inputs(), grid.outputs())
        : new EndToEnd(grid);
  }

  /** The number of slices of a chunk. */
  int slices();

  /** Writes one slice's part of the gradient, {@code [inputs, taps, outputs]}, for n columns. */
  void multiply(int slice, int n, float[] g, int gAt, float[] x, int xAt, float[] part);

  /** A chunk is one slice, whose gaps are multiplied too. */
  final class EndToEnd implements TapGradient {
    private final Grid grid;
    private final int[] columns;
    private final float[] byColumn;

    private EndToEnd(Grid grid) {
      this.grid = grid;
      this.columns = SimdRoutines.rows(grid.line(), grid.outputs());
      this.byColumn = new float[columns.length * grid.outputs()];
    }

    @Override
    public int slices() {
      return 1;
    }

    @Override
    public void multiply(int slice, int n, float[] g, int gAt, float[] x, int xAt, float[] part) {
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
    }
  }
}
