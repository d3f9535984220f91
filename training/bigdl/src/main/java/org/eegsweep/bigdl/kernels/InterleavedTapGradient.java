package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.MOVES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.PRODUCTS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Each tap gathers the inputs that it really reads, since on small planes most of a line is gaps
 * and padding. Places without gaps between them are read where they lie.
 */
final class InterleavedTapGradient implements TapGradient {
  /** So many output places are multiplied at once, while their gradient is in cache. */
  private static final int PLACES = 256 / LANES;

  /** Where a tap's inputs lie in a channel, and which rows of the transposed gradient they meet. */
  private record Pairs(int[] inputs, int[] gradientRows) {}

  /** Some neighbouring output places, and each tap's pairs for them. */
  private record Slice(int[] outputs, List<Pairs> taps) {}

  private record Rows(float[] values, int at, int pitch) {}

  private final int inputs;
  private final int outputs;
  private final int line;
  private final int channel;
  private final List<Slice> slices = new ArrayList<>();
  private final float[] gathered;
  private final float[] byColumn;

  InterleavedTapGradient(ConvLayout layout, int inputs, int outputs) {
    this.inputs = inputs;
    this.outputs = outputs;
    this.line = layout.line();
    this.channel = layout.grid().phases() * line;
    BitSet real = new BitSet();
    IntStream.of(layout.offsets(layout.grid().inputs())).forEach(real::set);
    int[] taps = layout.offsets(layout.grid().taps());
    int[] all = layout.offsets(layout.grid().outputs());
    for (int first = 0; first < all.length; first += PLACES) {
      int[] places = Arrays.copyOfRange(all, first, Math.min(all.length, first + PLACES));
      slices.add(
          new Slice(places, IntStream.of(taps).mapToObj(tap -> pairs(places, tap, real)).toList()));
    }
    this.gathered = new float[Math.max(inputs, outputs) * PLACES * LANES];
    this.byColumn = new float[outputs * PLACES * LANES];
  }

  @Override
  public int slices() {
    return slices.size();
  }

  @Override
  public void multiply(int index, int n, float[] g, int gAt, float[] x, int xAt, float[] part) {
    Slice slice = slices.get(index);
    Rows gradient = gather(outputs, slice.outputs(), g, gAt, line);
    int columns = slice.outputs().length * LANES;
    MOVES.transpose(
        outputs, columns, gradient.values(), gradient.at(), gradient.pitch(), byColumn, 0, outputs);
    int taps = slice.taps().size();
    for (int tap = 0; tap < taps; tap++) {
      Pairs pairs = slice.taps().get(tap);
      Rows read = gather(inputs, pairs.inputs(), x, xAt, channel);
      PRODUCTS.multiply(
          inputs,
          outputs,
          pairs.gradientRows().length,
          read.values(),
          read.at(),
          read.pitch(),
          1,
          byColumn,
          0,
          pairs.gradientRows(),
          part,
          tap * outputs,
          taps * outputs);
    }
  }

  /** Some ascending places of each channel, as one row without gaps. */
  private Rows gather(int channels, int[] places, float[] lines, int at, int pitch) {
    int n = places.length * LANES;
    if (n > 0 && places[places.length - 1] - places[0] == n - LANES) {
      return new Rows(lines, at + places[0], pitch);
    }
    for (int c = 0; c < channels; c++) {
      MOVES.gather(LANES, places, lines, at + c * pitch, gathered, c * n);
    }
    return new Rows(gathered, 0, n);
  }

  private Pairs pairs(int[] places, int tap, BitSet real) {
    int[] met = IntStream.range(0, places.length).filter(i -> real.get(places[i] + tap)).toArray();
    int[] firstRows = IntStream.of(met).map(i -> i * LANES * outputs).toArray();
    return new Pairs(
        IntStream.of(met).map(i -> places[i] + tap).toArray(),
        RunLayout.places(List.of(firstRows, SimdRoutines.rows(LANES, outputs))));
  }
}
