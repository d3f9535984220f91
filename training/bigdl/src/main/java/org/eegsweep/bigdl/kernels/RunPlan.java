package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.simd.RunFilters.RUN;

import java.util.List;
import java.util.stream.IntStream;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.graph.Window;

/**
 * Where a conv of stride 1 reads its source bundle, for {@link org.eegsweep.simd.RunFilters}. Rows
 * lie along the last axis, and are rounded up to whole runs. The source has zeros around each row,
 * and starts with a row of zeros. The other axes need no padding, since a triple of taps that falls
 * outside them is left out.
 */
final class RunPlan {
  /** Where the row of zeros starts, which stands for any row outside the source. */
  static final int OUTSIDE = 0;

  private final Shape source;
  private final List<Window> windows;
  private final Window along;
  private final int lead;
  private final int pitch;
  private final int runsInRow;

  /** The source's shape starts with the channels. A kernel's row is whole triples. */
  RunPlan(Shape source, List<Window> windows) {
    this.source = source;
    this.windows = windows;
    this.along = windows.get(windows.size() - 1);
    this.runsInRow = runs(along.outputs(source.size(-1)));
    this.lead = Math.max(0, along.before());
    int reach = runsInRow * RUN + along.kernel() - 1 - along.before();
    this.pitch = Math.max(RUN + 2, lead + Math.max(runs(source.size(-1)) * RUN, reach));
  }

  /** The number of runs that cover so many steps. */
  static int runs(int steps) {
    return (steps + RUN - 1) / RUN;
  }

  /** The number of floats of the padded source. */
  int size() {
    return Math.multiplyExact(sourceRows() + 1, pitch * LANES);
  }

  /** Where the source's rows lie. */
  RunLayout sourceLayout() {
    int[] starts = IntStream.range(0, sourceRows()).map(row -> placeOf(row, 0)).toArray();
    return new RunLayout(starts, source.size(-1) * LANES);
  }

  /** Where the result's rows lie among its runs. */
  RunLayout resultLayout() {
    int[] starts = SimdRoutines.rows(runs() / runsInRow, runsInRow * RUN * LANES);
    return new RunLayout(starts, along.outputs(source.size(-1)) * LANES);
  }

  /** Whether the result's rows are whole runs, and so lie end to end. */
  boolean fillsRuns() {
    return along.outputs(source.size(-1)) % RUN == 0;
  }

  /** The number of runs of the result. */
  int runs() {
    int runs = runsInRow;
    for (int axis = 0; axis < windows.size() - 1; axis++) {
      runs *= windows.get(axis).outputs(source.size(axis + 1));
    }
    return runs;
  }

  int triples() {
    return windows.stream().mapToInt(Window::kernel).reduce(1, Math::multiplyExact) / 3;
  }

  /** Where a triple starts to read for a run of the result, or {@link #OUTSIDE}. */
  int read(int run, int triple) {
    int row = 0;
    int rows = 1;
    int outputs = run / runsInRow;
    int taps = 3 * triple / along.kernel();
    for (int axis = windows.size() - 2; axis >= 0; axis--) {
      Window window = windows.get(axis);
      int length = source.size(axis + 1);
      int index = outputs % window.outputs(length) + taps % window.kernel() - window.before();
      if (index < 0 || index >= length) {
        return OUTSIDE;
      }
      row += index * rows;
      rows *= length;
      outputs /= window.outputs(length);
      taps /= window.kernel();
    }
    return placeOf(row, run % runsInRow * RUN + 3 * triple % along.kernel() - along.before());
  }

  private int placeOf(int row, int column) {
    return ((row + 1) * pitch + lead + column) * LANES;
  }

  private int sourceRows() {
    return source.after(0) / source.size(-1);
  }
}
