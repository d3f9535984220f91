package org.eegsweep.jobs.plan;

import java.util.Optional;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.jobs.pytorch.Exports;
import org.eegsweep.training.loop.TrainingRecipe;
import org.eegsweep.training.program.Route;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Signature;
import org.eegsweep.zoo.graph.StepCost;
import org.eegsweep.zoo.lowering.Lowered;
import org.jspecify.annotations.Nullable;

/**
 * A {@code model:} section, built for data of one signature. It holds no graph, since a grid may
 * have thousands of these.
 */
public final class PlannedModel {
  private final ResolvedSection settings;
  private final Signature signature;
  private final long parameters;
  private final StepCost cost;
  private final boolean classical;
  private final Optional<PlannedProgram> program;
  private @Nullable String fingerprint;

  PlannedModel(BoundSection<Backbone> model, Signature signature) {
    Architecture built = Architecture.of(model.value(), signature);
    this.settings = ResolvedSection.of(model);
    this.signature = signature;
    this.parameters = built.parameters();
    this.cost = built.cost();
    this.classical = built instanceof Architecture.Classical;
    this.program = Optional.empty();
  }

  PlannedModel(BoundSection<Backbone> model, String name, Exports.Exported exported) {
    Lowered lowered = Lowered.of(exported.program());
    this.settings = ResolvedSection.of(model);
    this.signature = exported.program().signature();
    this.parameters = exported.program().parameters();
    this.cost =
        lowered instanceof Lowered.Graphs graphs
            ? StepCost.of(graphs.modes().training())
            : StepCost.ofFlops(exported.program().flops());
    this.classical = false;
    this.program =
        Optional.of(
            new PlannedProgram(
                exported.id(),
                name,
                exported.origin(),
                lowered instanceof Lowered.Obstacle obstacle
                    ? Optional.of(obstacle.operator())
                    : Optional.empty(),
                Route.fastest(lowered),
                exported.notes()));
    this.fingerprint = exported.id();
  }

  /** The stored program, if the model is a PyTorch module. */
  public Optional<PlannedProgram> program() {
    return program;
  }

  /**
   * The model's part of a cell's id. A program stands for its settings, so that moving or renaming
   * a file trains nothing again.
   */
  String identity() {
    return program.map(stored -> "pytorch " + stored.id()).orElse(settings.identity());
  }

  public boolean isClassical() {
    return classical;
  }

  public boolean isGraph() {
    return !classical && program.isEmpty();
  }

  public ResolvedSection settings() {
    return settings;
  }

  public long parameters() {
    return parameters;
  }

  public StepCost cost(TrainingRecipe recipe) {
    return recipe.crops().isPresent() ? cost.onCrops(signature.size()) : cost;
  }

  /**
   * Builds a network's graph as it is written. A classical model and a PyTorch module have none.
   */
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
