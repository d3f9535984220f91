package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.RUNS;
import static org.eegsweep.simd.RunFilters.RUN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.graph.Window;

/**
 * A depthwise conv of stride 1 on bundles. Each row of the kernel is padded with zero taps to whole
 * triples. The input's gradient is such a conv too, of the output's gradient with the reversed
 * kernel, so each direction has a {@link RunConv}.
 */
final class DepthwiseBundles {
  private final int channels;
  private final int taps;
  private final int k;
  private final int paddedRow;
  private final RunConv ahead;
  private final RunConv back;

  /** A bundle of the input, with its rows filled up to whole runs by zeros. */
  private final float[] inputRuns;

  private final RunLayout inputRows;

  /** The terms of the gradient, for each group of three triples. */
  private final List<int[]> toTaps;

  /** The number of steps of a bundle's weights, in whole groups. */
  private final int slots;

  private final float[] weights;
  private final float[] reversed;
  private final float[] toReversed;

  /** The shapes are those of the conv's input and output, whose channels do not matter. */
  DepthwiseBundles(Shape input, Shape output, List<Window> windows, int channels) {
    Window last = windows.get(windows.size() - 1);
    this.channels = channels;
    this.k = last.kernel();
    this.paddedRow = (k + 2) / 3 * 3;
    List<Window> padded = new ArrayList<>(windows.subList(0, windows.size() - 1));
    padded.add(new Window(paddedRow, 1, 1, last.before(), last.after() + paddedRow - k));
    this.ahead = new RunConv(input, padded);
    this.back = new RunConv(output, padded.stream().map(DepthwiseBundles::transposed).toList());
    this.taps = 3 * ahead.plan().triples() / paddedRow * k;
    this.inputRuns = new float[back.plan().fillsRuns() ? 0 : back.plan().runs() * RUN * LANES];
    this.inputRows = back.plan().resultLayout();
    this.toTaps =
        IntStream.range(0, (back.plan().triples() + 2) / 3).mapToObj(this::tapTerms).toList();
    this.slots = 9 * toTaps.size();
    this.weights = new float[SimdRoutines.wholeVectors(channels) * slots];
    this.reversed = new float[weights.length];
    this.toReversed = new float[weights.length];
  }

  /** Takes the weights, {@code [channels, taps]}, and clears their gradient. */
  void begin(float[] kernels) {
    for (int tap = 0; tap < taps; tap++) {
      int slot = slot(tap);
      for (int c = 0; c < channels; c++) {
        weights[at(c, slot)] = kernels[c * taps + tap];
        reversed[at(c, mirror(slot))] = kernels[c * taps + tap];
      }
    }
    Arrays.fill(toReversed, 0);
  }

  /** Where the caller puts a bundle's input before {@link #forward}. */
  RunConv.Inlet input() {
    return ahead.inlet();
  }

  /** Where the caller puts the gradient of a bundle's output before {@link #backward}. */
  RunConv.Inlet gradient() {
    return back.inlet();
  }

  void forward(int bundle, float[] y, int yAt) {
    ahead.filter(weights, at(bundle * LANES, 0), y, yAt);
  }

  /** Writes the gradient of the input x to y, and adds to the weights' gradient. */
  void backward(int bundle, float[] x, float[] y) {
    int at = at(bundle * LANES, 0);
    back.filter(reversed, at, y, 0);
    if (inputRuns.length > 0) {
      inputRows.scatter(x, 0, inputRuns, 0);
    }
    for (int[] terms : toTaps) {
      RUNS.correlate(terms, inputRuns.length > 0 ? inputRuns : x, back.source(), toReversed, at);
      at += 9 * LANES;
    }
  }

  /** Writes the weights' gradient. */
  void end(float[] gradient) {
    for (int tap = 0; tap < taps; tap++) {
      int slot = mirror(slot(tap));
      for (int c = 0; c < channels; c++) {
        gradient[c * taps + tap] = toReversed[at(c, slot)];
      }
    }
  }

  /** A negative padding crops. */
  private static Window transposed(Window window) {
    int k = window.kernel();
    return new Window(k, 1, 1, k - 1 - window.before(), k - 1 - window.after());
  }

  private int[] tapTerms(int group) {
    RunPlan plan = back.plan();
    int columns = inputRows.length() / LANES;
    IntStream.Builder terms = IntStream.builder();
    for (int run = 0; run < plan.runs(); run++) {
      int[] term = {run * RUN * LANES, RunPlan.OUTSIDE, RunPlan.OUTSIDE, RunPlan.OUTSIDE};
      for (int triple = 3 * group; triple < Math.min(3 * group + 3, plan.triples()); triple++) {
        term[1 + triple % 3] = plan.read(run, triple);
      }
      boolean reads = IntStream.of(term).skip(1).anyMatch(read -> read != RunPlan.OUTSIDE);
      int left = columns - run % RunPlan.runs(columns) * RUN;
      for (int step = 0; reads && step < Math.min(RUN, left); step += RUN / 2) {
        for (int entry : term) {
          terms.add(entry + step * LANES);
        }
      }
    }
    return terms.build().toArray();
  }

  private int slot(int tap) {
    return tap / k * paddedRow + tap % k;
  }

  private int mirror(int slot) {
    return taps / k * paddedRow - 1 - slot;
  }

  private int at(int channel, int slot) {
    return (channel / LANES * slots + slot) * LANES + channel % LANES;
  }
}
