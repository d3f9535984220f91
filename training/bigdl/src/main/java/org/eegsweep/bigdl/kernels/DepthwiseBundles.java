package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.SERIES;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eegsweep.simd.BundleFilters;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.graph.Window;

/**
 * A depthwise conv of stride 1 on bundles, flattened on a {@link ConvGrid}. Each row of the kernel
 * is padded with zero taps to whole triples.
 */
final class DepthwiseBundles {
  private final BundleLayout bundles;
  private final int taps;

  /** For each tap of the kernel, its index among the triples' taps. */
  private final int[] slots;

  private final int[] offsets;
  private final int[] backOffsets;
  private final RunLayout inputs;
  private final RunLayout outputs;

  // Steps on the line: up to the last output, before the first input, and from there to the last
  // input.
  private final int outputSteps;
  private final int firstInput;
  private final int inputSteps;

  /** The zeros before the gradient's line. */
  private final int margin;

  /** The length of one bundle's weights. */
  private final int pitch;

  private final float[] weights;
  private final float[] reversed;
  private final float[] toWeights;

  // Lines. The gaps in x and g are never written, and so stay zero.
  private final float[] x;
  private final float[] g;
  private final float[] result;

  DepthwiseBundles(Shape input, List<Window> windows) {
    ConvGrid grid = ConvGrid.of(input, windows);
    int k = windows.get(windows.size() - 1).kernel();
    int inRow = (k + 2) / 3;
    int[] places = grid.taps().places();
    this.bundles = new BundleLayout(input.size(0));
    this.taps = places.length;
    this.slots = IntStream.range(0, taps).map(tap -> tap / k * 3 * inRow + tap % k).toArray();
    this.offsets =
        IntStream.range(0, taps).filter(tap -> tap % k % 3 == 0).map(tap -> places[tap]).toArray();
    this.backOffsets = IntStream.of(offsets).map(offset -> -offset - 2).toArray();
    this.inputs = runs(grid.inputs().places());
    this.outputs = runs(grid.outputs());
    this.outputSteps = grid.outputs()[grid.outputs().length - 1] + 1;
    this.firstInput = grid.inputs().first();
    this.inputSteps = grid.inputs().last() + 1 - firstInput;
    this.margin = offsets[offsets.length - 1] + 2;
    this.pitch = (offsets.length + 2) / 3 * 9 * LANES;
    this.weights = new float[bundles.count() * pitch];
    this.reversed = new float[weights.length];
    this.toWeights = new float[weights.length];
    this.x =
        new float
            [(Math.max(outputSteps, firstInput + inputSteps) + margin + BundleFilters.OVERRUN)
                * LANES];
    this.g = new float[x.length];
    this.result = new float[x.length];
  }

  /** Takes the weights, {@code [channels, taps]}, and clears their gradient. */
  void begin(float[] kernels) {
    for (int c = 0; c < bundles.series(); c++) {
      for (int tap = 0; tap < taps; tap++) {
        int slot = slots[tap];
        weights[at(c, slot)] = kernels[c * taps + tap];
        reversed[at(c, slot + 2 - 2 * (slot % 3))] = kernels[c * taps + tap];
      }
    }
    Arrays.fill(toWeights, 0);
  }

  void forward(int bundle, float[] in, float[] out, int outAt) {
    inputs.scatter(in, 0, x, 0);
    SERIES.filterTriples(outputSteps, offsets, weights, bundle * pitch, x, 0, result);
    outputs.gather(result, 0, out, outAt);
  }

  /** Writes the gradient of {@code in}, and adds to that of the weights. */
  void backward(int bundle, float[] in, float[] gradOut, float[] gradIn) {
    inputs.scatter(in, 0, x, 0);
    outputs.scatter(gradOut, 0, g, margin * LANES);
    SERIES.correlateTriples(outputSteps, offsets, g, margin * LANES, x, toWeights, bundle * pitch);
    SERIES.filterTriples(
        inputSteps,
        backOffsets,
        reversed,
        bundle * pitch,
        g,
        (margin + firstInput) * LANES,
        result);
    inputs.gather(result, -firstInput * LANES, gradIn, 0);
  }

  /** Writes the weights' gradient. */
  void end(float[] gradient) {
    for (int i = 0; i < gradient.length; i++) {
      gradient[i] = toWeights[at(i / taps, slots[i % taps])];
    }
  }

  private int at(int channel, int slot) {
    return channel / LANES * pitch + slot * LANES + channel % LANES;
  }

  private static RunLayout runs(int[] steps) {
    return RunLayout.of(
        RunLayout.places(
            List.of(
                IntStream.of(steps).map(step -> step * LANES).toArray(),
                SimdRoutines.rows(LANES, 1))));
  }
}
