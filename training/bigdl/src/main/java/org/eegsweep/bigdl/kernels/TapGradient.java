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
 * The products of {@link ConvWeightGradient.AlongOutputs} for interleaved examples. Each tap
 * gathers the inputs that it really reads, since on small planes most of a line is gaps and
 * padding.
 */
final class TapGradient {
  /** So many output places are multiplied at once, while their gradient is in cache. */
  private static final int PLACES = 256 / LANES;

  /** Where a tap's inputs lie in a channel, and which rows of the transposed gradient they meet. */
  private record Pairs(int[] inputs, int[] gradientRows) {}

  /** Some neighbouring output places, and each tap's pairs for them. */
  private record Slice(int[] outputs, List<Pairs> taps) {}

  private final int inputs;
  private final int outputs;
  private final int line;
  private final int channel;
  private final List<Slice> slices = new ArrayList<>();
  private final float[] gathered;
  private final float[] byColumn;

  TapGradient(ConvLayout layout, int inputs, int outputs) {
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

  int slices() {
    return slices.size();
  }

  /** Writes one slice's part of the gradient, {@code [inputs, taps, outputs]}. */
  void multiply(int index, float[] g, int gAt, float[] x, int xAt, float[] part) {
    Slice slice = slices.get(index);
    int n = gather(outputs, slice.outputs(), g, gAt, line);
    MOVES.transpose(outputs, n, gathered, 0, n, byColumn, 0, outputs);
    int taps = slice.taps().size();
    for (int tap = 0; tap < taps; tap++) {
      Pairs pairs = slice.taps().get(tap);
      int k = gather(inputs, pairs.inputs(), x, xAt, channel);
      PRODUCTS.multiply(
          inputs,
          outputs,
          k,
          gathered,
          0,
          k,
          1,
          byColumn,
          0,
          pairs.gradientRows(),
          part,
          tap * outputs,
          taps * outputs);
    }
  }

  /** Copies some places of each channel to a row of {@link #gathered}, and returns its length. */
  private int gather(int channels, int[] places, float[] lines, int at, int pitch) {
    int n = places.length * LANES;
    for (int c = 0; c < channels; c++) {
      MOVES.gather(LANES, places, lines, at + c * pitch, gathered, c * n);
    }
    return n;
  }

  private Pairs pairs(int[] places, int tap, BitSet real) {
    int[] met = IntStream.range(0, places.length).filter(i -> real.get(places[i] + tap)).toArray();
    int[] firstRows = IntStream.of(met).map(i -> i * LANES * outputs).toArray();
    return new Pairs(
        IntStream.of(met).map(i -> places[i] + tap).toArray(),
        RunLayout.places(List.of(firstRows, SimdRoutines.rows(LANES, outputs))));
  }
}
