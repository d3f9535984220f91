package org.eegsweep.jobs.analysis;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegsweep.jobs.spec.AnalysisSpec;

/**
 * All that an analysis's rows depend on, besides the cell.
 *
 * @param firstTrials 0 for the test examples
 * @param ends for each class, the test example at which its morphs start; empty if each model
 *     chooses its own
 */
public record AnalysisOptions(int firstTrials, AnalysisSpec.Filter filter, List<Integer> ends)
    implements Serializable {
  static final AnalysisOptions DEFAULT = new AnalysisOptions(0, AnalysisSpec.Filter.FIR, List.of());

  /** The options that are not at their defaults, in words. */
  String text() {
    return Stream.of(
            firstTrials > 0 ? "first-trials=" + firstTrials : "",
            filter == AnalysisSpec.Filter.FIR ? "" : "filter=bessel",
            ends.isEmpty() ? "" : "ends=" + ends)
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(" "));
  }
}
