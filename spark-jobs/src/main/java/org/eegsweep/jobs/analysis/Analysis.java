package org.eegsweep.jobs.analysis;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.jobs.spec.AnalysisSpec;
import org.eegsweep.jobs.workspace.Column;
import org.eegsweep.reports.page.ReportSection;
import org.eegsweep.zoo.graph.Graph;

/**
 * A measurement made on each trained model, and its section of the report. See docs/analyses.md.
 */
public interface Analysis {
  /**
   * The column that names the layer, since an analysis may apply to several layers of a network.
   */
  String LAYER = "layer";

  /** The keys of {@link AnalysisSpec} that only some analyses have. */
  String FIRST_TRIALS = "first-trials";

  String FILTER = "filter";
  String ENDS = "ends";

  /** The name that {@code --only} takes, and that the analysis's files have. */
  String name();

  /**
   * The columns of the analysis's rows. Those in {@link AnalysisTables#CLASSES} hold a class index.
   */
  List<Column> columns();

  /**
   * The reason why the analysis does not apply to this graph (before rewrites); empty if it
   * applies.
   */
  default Optional<String> obstacle(Graph graph, Preprocessing preprocessing) {
    return Optional.empty();
  }

  /** Whether the analysis looks inside the network, which it cannot do for a PyTorch module. */
  default boolean readsLayers() {
    return true;
  }

  /** Whether the analysis needs the test trials as well as the weights. */
  default boolean readsTrials() {
    return true;
  }

  /**
   * Those of {@link #FIRST_TRIALS}, {@link #FILTER} and {@link #ENDS} that this analysis follows.
   */
  default Set<String> options() {
    return Set.of();
  }

  /** Adds the columns that an earlier release did not store to one cell's rows. */
  default List<Map<String, Object>> completed(List<Map<String, Object>> rows) {
    return rows;
  }

  /** Computes the analysis's rows for one model. */
  List<Map<String, Object>> measure(AnalysisInput input);

  /** Builds the report section from the measurements of one or more variants. */
  ReportSection section(List<VariantMeasurements> groups, AnalysisSpec settings);
}
