package org.eegsweep.bigdl.kernels;

import static org.eegsweep.bigdl.kernels.SimdRoutines.LANES;
import static org.eegsweep.bigdl.kernels.SimdRoutines.RUNS;
import static org.eegsweep.simd.RunFilters.RUN;

import java.util.List;
import java.util.stream.IntStream;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.graph.Window;

/** Carries out a {@link RunPlan} on one bundle. The caller first writes the bundle to the inlet. */
final class RunConv {
  /** Where each run of a channel's values goes. */
  record Inlet(float[] values, int[] places) {
    /** So many values end to end, filled up to whole runs. */
    static Inlet dense(int values) {
      int runs = RunPlan.runs(values);
      return new Inlet(new float[runs * RUN * LANES], SimdRoutines.rows(runs, RUN * LANES));
    }
  }

  private final RunPlan plan;
  private final RunLayout sourceRows;
  private final RunLayout resultRows;
  private final float[] source;
  private final Inlet inlet;

  /** The result in whole runs. It is empty where that is the layout of the caller's array too. */
  private final float[] result;

  // The terms of run r are those from starts[r] up to starts[r + 1].
  private final int[] starts;
  private final int[] terms;

  RunConv(Shape shape, List<Window> windows) {
    this.plan = new RunPlan(shape, windows);
    this.sourceRows = plan.sourceLayout();
    this.resultRows = plan.resultLayout();
    this.source = new float[plan.size()];
    int[] inRow = SimdRoutines.rows(shape.size(-1) / RUN, RUN * LANES);
    this.inlet =
        shape.size(-1) % RUN == 0
            ? new Inlet(source, RunLayout.places(List.of(sourceRows.starts(), inRow)))
            : Inlet.dense(shape.after(0));
    this.result = new float[plan.fillsRuns() ? 0 : plan.runs() * RUN * LANES];
    this.starts = new int[plan.runs() + 1];
    IntStream.Builder entries = IntStream.builder();
    for (int run = 0; run < plan.runs(); run++) {
      starts[run + 1] = starts[run];
      for (int triple = 0; triple < plan.triples(); triple++) {
        if (plan.read(run, triple) != RunPlan.OUTSIDE) {
          entries.add(3 * triple * LANES).add(plan.read(run, triple));
          starts[run + 1]++;
        }
      }
    }
    this.terms = entries.build().toArray();
  }

  RunPlan plan() {
    return plan;
  }

  /** Rows of whole runs go straight to their padded places, and others are copied there. */
  Inlet inlet() {
    return inlet;
  }

  /** The padded source of the last {@link #filter}. */
  float[] source() {
    return source;
  }

  /** Writes the result's values to y, end to end. */
  void filter(float[] w, int wAt, float[] y, int yAt) {
    if (inlet.values() != source) {
      sourceRows.scatter(inlet.values(), 0, source, 0);
    }
    if (result.length == 0) {
      RUNS.filter(starts, terms, w, wAt, source, y, yAt);
    } else {
      RUNS.filter(starts, terms, w, wAt, source, result, 0);
      resultRows.gather(result, 0, y, yAt);
    }
  }
}
