package org.eegsweep.jobs.plan;

import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.zoo.graph.Backbone;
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
  private final boolean classical;
  private @Nullable String fingerprint;

  PlannedModel(BoundSection<Backbone> model, Signature signature) {
    Architecture built = Architecture.of(model.value(), signature);
    this.settings = ResolvedSection.of(model);
    this.signature = signature;
    this.parameters = built.parameters();
    this.flops = built.flops();
    this.classical = built instanceof Architecture.Classical;
  }

  public boolean isClassical() {
    return classical;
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

  /** Builds a network's graph as it is written. A classical model has none. */
  public Graph graph() {
    return Graph.of(settings.bind(Backbone.class), signature);
  }

  /** Computed on first use, since {@code plan} needs no ids. */
  public synchronized String fingerprint() {
    if (fingerprint == null) {
      fingerprint = Architecture.of(settings.bind(Backbone.class), signature).fingerprint();
    }
    return fingerprint;
  }
}
