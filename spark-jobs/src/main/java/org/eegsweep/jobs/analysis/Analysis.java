package org.eegsweep.jobs.analysis;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.jobs.workspace.Column;
import org.eegsweep.reports.page.ReportSection;
import org.eegsweep.zoo.graph.Graph;

/** Something measured on each trained model, and how a report shows it. See docs/analyses.md. */
public interface Analysis {
  /** The column that tells apart several places in one network that an analysis applies to. */
  String LAYER = "layer";

  /** After {@code --only}, and of its files. */
  String name();

  /** Of its rows. Those named in {@link AnalysisTables#CLASSES} hold the index of a class. */
  List<Column> columns();

  /** Why it does not apply to this network as written, if it does not. */
  default Optional<String> obstacle(Graph graph, Preprocessing preprocessing) {
    return Optional.empty();
  }

  /** Whether it needs the test trials, and not the weights alone. */
  default boolean readsTrials() {
    return true;
  }

  /** Its rows for one model. */
  List<Map<String, Object>> measure(AnalysisInput input);

  /** Shows the rows of one variant or more. */
  ReportSection section(List<VariantMeasurements> groups);
}
