package org.eegsweep.jobs.trained;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Origin;
import org.eegsweep.core.Safetensors;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.datasets.ReadSettings;
import org.eegsweep.datasets.spec.Standardize;
import org.eegsweep.datasets.trials.FittedScaling;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.datasets.trials.Trial;
import org.eegsweep.jobs.plan.Architecture;
import org.eegsweep.jobs.pytorch.ProgramWeights;
import org.eegsweep.jobs.workspace.Location;
import org.eegsweep.jobs.workspace.StorageFormat;
import org.eegsweep.training.engine.Classifier;
import org.eegsweep.training.engine.Engine;
import org.eegsweep.training.engine.Model;
import org.eegsweep.training.loop.Evaluation;
import org.eegsweep.training.loop.Examples;
import org.eegsweep.training.loop.TrainingRecipe;
import org.eegsweep.training.program.Route;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Shape;

/**
 * A cell's {@code weights.safetensors}: the weights, with the settings and the preprocessing needed
 * to use them.
 */
public record TrainedModel(
    Architecture architecture,
    Map<String, float[]> weights,
    TrainingRecipe recipe,
    Preprocessing preprocessing,
    FittedScaling scaling,
    ReadSettings reading) {

  /** Refuses a file that is not a cell's weights. */
  public static TrainedModel read(Location file) throws IOException {
    try {
      Safetensors stored = Safetensors.parse(file.bytes());
      Map<String, String> about = stored.metadata();
      Function<String, String> text =
          key ->
              Optional.ofNullable(about.get(key))
                  .orElseThrow(
                      () ->
                          new BadInput(
                              "Cannot find its \""
                                  + key
                                  + "\". Use a finished cell's weights.safetensors."));
      StorageFormat.check(BoundSection.parse(text.apply(StorageFormat.KEY), Integer.class), file);
      Preprocessing preprocessing = Preprocessing.parse(text.apply("preprocessing"));
      TrainingRecipe recipe = BoundSection.parse(text.apply("training"), TrainingRecipe.class);
      Optional<ProgramWeights> module =
          Optional.of(stored)
              .filter(unused -> about.containsKey(ProgramWeights.PROGRAM))
              .map(ProgramWeights::read);
      Architecture architecture =
          module
              .<Architecture>map(each -> new Architecture.Imported("", each.network()))
              .orElseGet(
                  () ->
                      Architecture.of(
                          BoundSection.parse(text.apply("model"), Backbone.class),
                          recipe,
                          preprocessing));
      Map<String, float[]> weights =
          module.map(ProgramWeights::variables).orElseGet(() -> stored.values("weight/"));
      shapes(architecture, weights)
          .forEach(
              (name, shape) -> {
                if (weights.getOrDefault(name, new float[0]).length != shape.size()) {
                  throw new BadInput(
                      "Cannot find its model's tensor " + name + " of " + shape + ".");
                }
              });
      return new TrainedModel(
          architecture,
          weights,
          recipe,
          preprocessing,
          new FittedScaling(
              BoundSection.parse(text.apply("standardize"), Standardize.class),
              stored.values("scaling/")),
          Optional.ofNullable(about.get("reading"))
              .map(ReadSettings::parse)
              .orElse(ReadSettings.UNKNOWN));
    } catch (BadInput e) {
      throw new BadInput(e.problem(), e).at(new Origin(file.toString(), 0));
    }
  }

  private static Map<String, Shape> shapes(Architecture architecture, Map<String, float[]> stored) {
    if (architecture instanceof Architecture.Classical classical) {
      return classical.fit().shapes(stored);
    } else if (architecture instanceof Architecture.Imported) {
      return Map.of(); // Reading the program has checked them.
    }
    Map<String, Shape> shapes = new TreeMap<>();
    ((Architecture.Network) architecture)
        .graph()
        .weights()
        .forEach(weight -> shapes.put(weight.name(), weight.shape()));
    return shapes;
  }

  /** The graph of a network, before rewrites. A classical model and a PyTorch module have none. */
  public Graph graph() {
    return ((Architecture.Network) architecture).graph();
  }

  /** How the model was run in training. */
  public Route route() {
    return architecture instanceof Architecture.Imported imported
        ? imported.network().route()
        : Route.GRAPH;
  }

  /** Opens the model for predicting, on the engine if it is a network. The caller closes it. */
  public Classifier classifier(Engine engine) {
    return architecture instanceof Architecture.Classical classical
        ? classical.fit().open(weights)
        : open(engine);
  }

  /** Loads a network into an engine. The caller closes it. */
  public Model open(Engine engine) {
    Model model = architecture.trainable().compile(engine, recipe.optimizer());
    model.load(weights);
    return model;
  }

  /**
   * The examples that the network reads for a trial, as in a test: the scaled trial, or each of its
   * crops.
   */
  public Examples examples(Trial trial) {
    return examples(List.of(trial), UnaryOperator.identity());
  }

  /** The same for trials that are changed first. They are scaled as they are read. */
  public Examples examples(List<Trial> trials, UnaryOperator<Trial> change) {
    int[] labels = new int[trials.size()];
    int[] lengths = new int[trials.size()];
    for (int i = 0; i < labels.length; i++) {
      Trial trial = trials.get(i);
      labels[i] = trial.info().label();
      lengths[i] = trial.joined().length;
    }
    Examples whole =
        new Examples(
            new ComputedSignals(lengths, i -> scaling.apply(change.apply(trials.get(i))).joined()),
            labels);
    return recipe
        .crops()
        .map(crops -> crops.tiles(whole, preprocessing.electrodes().size()))
        .orElse(whole);
  }

  public Evaluation score(Classifier model, Trial trial) {
    return Evaluation.of(model, examples(trial), preprocessing.classes().size(), recipe.batch());
  }
}
