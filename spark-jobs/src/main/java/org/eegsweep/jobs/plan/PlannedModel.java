package org.eegsweep.jobs.plan;

import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Fingerprint;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Signature;
import org.jspecify.annotations.Nullable;

/**
 * A {@code model:} section, built for data of one signature. It holds no graph, since a grid may
 * have thousands of these.
 */
public final class PlannedModel {
  private final ResolvedSection settings;
  private final Signature signature;
  private final long parameters;
  private final long flops;
  private @Nullable String fingerprint;

  PlannedModel(ResolvedSection settings, Graph graph) {
    this.settings = settings;
    this.signature = graph.signature();
    this.parameters = graph.parameters();
    this.flops = graph.flops();
  }

  public ResolvedSection settings() {
    return settings;
  }

  public long parameters() {
    return parameters;
  }

  /** About how many operations a training step spends on one example. */
  public long flops() {
    return flops;
  }

  /** Builds the graph as it is written. */
  public Graph graph() {
    return Graph.of(settings.bind(Backbone.class), signature);
  }

  /** Computed on first use, since {@code plan} needs no ids. */
  public synchronized String fingerprint() {
    if (fingerprint == null) {
      fingerprint = Fingerprint.of(graph());
    }
    return fingerprint;
  }
}
