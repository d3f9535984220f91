package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;

import java.util.List;
import java.util.stream.IntStream;

/**
 * How a chunk of examples shares the lines of a {@link ConvGrid}. End to end, they follow one
 * another, and a product runs over their gaps too. Interleaved, each place is a vector with a lane
 * for each example. Then even a short row fills whole vectors, so the gaps are skipped, and a
 * stride moves vectors rather than single values.
 *
 * @param chunk the number of examples in a chunk
 * @param width the number of floats that one place of the grid takes
 */
record ConvLayout(ConvGrid grid, int chunk, int width) {
  private static final int CHUNK_COLUMNS = 512;

  /** The parts of a line on which products run. Their length is that for one example. */
  record Stretches(int[] starts, int length) {}

  static ConvLayout endToEnd(ConvGrid grid, int mostExamples) {
    return new ConvLayout(
        grid, Math.max(1, Math.min(mostExamples, CHUNK_COLUMNS / grid.pitch())), 1);
  }

  static ConvLayout interleaved(ConvGrid grid) {
    return new ConvLayout(grid, LANES, LANES);
  }

  boolean interleaves() {
    return width > 1;
  }

  /** The number of zeros before the first place of the output's gradient. */
  int margin() {
    return SimdRoutines.wholeVectors(grid.taps().last() * width);
  }

  /** The distance between two lines. */
  int line() {
    int before = margin() + grid.inputs().first() * width;
    return SimdRoutines.skewed(before + chunk * grid.pitch() + LANES + 32);
  }

  /** Where some places lie in a line. */
  int[] offsets(int[] places) {
    return IntStream.of(places).map(place -> place * width).toArray();
  }

  /** Where some spots lie in a channel's lines. */
  int[] offsets(ConvGrid.Spots spots) {
    int line = line();
    return IntStream.range(0, spots.places().length)
        .map(i -> spots.phases()[i] * line + spots.places()[i] * width)
        .toArray();
  }

  /** The stretches that cover some ascending places. */
  Stretches stretches(int[] places) {
    if (places.length == 0) {
      return new Stretches(places, 0);
    } else if (!interleaves()) {
      return new Stretches(new int[] {places[0]}, places[places.length - 1] + 1 - places[0]);
    }
    RunLayout runs =
        RunLayout.of(RunLayout.places(List.of(offsets(places), SimdRoutines.rows(width, 1))));
    return new Stretches(runs.starts(), runs.length());
  }

  /** The columns of a stretch of that length in a chunk of so many examples, in whole vectors. */
  int columns(int length, int examples) {
    return interleaves()
        ? length
        : SimdRoutines.wholeVectors((examples - 1) * grid.pitch() + length);
  }
}
