package org.eegsweep.jobs.plan;

import org.eegsweep.classical.ClassicalFit;
import org.eegsweep.classical.ClassicalModel;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.training.loop.Trainable;
import org.eegsweep.training.loop.TrainingRecipe;
import org.eegsweep.training.program.ProgramNetwork;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Fingerprint;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Signature;
import org.eegsweep.zoo.graph.StepCost;

/** A {@code model:} section, built for data of one signature. */
public sealed interface Architecture {
  /** Builds a model for the examples that a recipe makes of this data. */
  static Architecture of(Backbone model, TrainingRecipe recipe, Preprocessing preprocessing) {
    return of(model, recipe.signature(Signatures.of(preprocessing)));
  }

  static Architecture of(Backbone model, Signature signature) {
    return model instanceof ClassicalModel classical
        ? new Classical(new ClassicalFit(classical, signature))
        : new Network(Graph.of(model, signature));
  }

  long parameters();

  StepCost cost();

  /** Changes whenever the model's settings come to mean another computation. */
  String fingerprint();

  /** The network that the training loop trains. A classical model has none. */
  default Trainable trainable() {
    return this instanceof Imported imported
        ? imported.network()
        : Trainable.of(((Network) this).graph());
  }

  /** A network's graph, as it is written. */
  record Network(Graph graph) implements Architecture {
    @Override
    public long parameters() {
      return graph.parameters();
    }

    @Override
    public StepCost cost() {
      return StepCost.of(graph);
    }

    @Override
    public String fingerprint() {
      return Fingerprint.of(graph);
    }
  }

  /** A PyTorch module's stored program. */
  record Imported(String id, ProgramNetwork network) implements Architecture {
    @Override
    public long parameters() {
      return network.program().parameters();
    }

    @Override
    public StepCost cost() {
      return StepCost.ofFlops(network.program().flops());
    }

    @Override
    public String fingerprint() {
      return id;
    }
  }

  /** A model that is fitted in one go, with no engine and no random draw. */
  record Classical(ClassicalFit fit) implements Architecture {
    /** Incremented by a release that changes what a classical model computes. */
    private static final int REVISION = 1;

    @Override
    public long parameters() {
      return fit.parameters();
    }

    @Override
    public StepCost cost() {
      return StepCost.ofFlops(fit.flops());
    }

    @Override
    public String fingerprint() {
      return "classical " + REVISION;
    }
  }
}
