package org.eegsweep.jobs.spark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.apache.spark.TaskContext;
import org.apache.spark.util.ShutdownHookManager;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.Prepared;
import org.eegsweep.datasets.Preprocessing;
import org.eegsweep.datasets.Scaling;
import org.eegsweep.datasets.Trial;
import org.eegsweep.datasets.splits.Fold;
import org.eegsweep.datasets.splits.Sides;
import org.eegsweep.datasets.splits.Split;
import org.eegsweep.jobs.plan.Signatures;
import org.eegsweep.jobs.workspace.Cells;
import org.eegsweep.jobs.workspace.Content;
import org.eegsweep.jobs.workspace.Format;
import org.eegsweep.jobs.workspace.Result;
import org.eegsweep.jobs.workspace.Workspace;
import org.eegsweep.training.Diverged;
import org.eegsweep.training.Examples;
import org.eegsweep.training.Outcome;
import org.eegsweep.training.Parts;
import org.eegsweep.training.Recipe;
import org.eegsweep.training.Trainer;
import org.eegsweep.training.engine.Engine;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Graph;
import org.jspecify.annotations.Nullable;

/**
 * One try at a cell. What goes wrong within the training is the cell's own failure, and is its
 * result. What goes wrong around it (storage, a stopped task) is thrown, for Spark to try again.
 */
final class Attempt {
  private final TrainTask task;
  private final Engine engine;
  private final Fold fold;
  private final Preprocessing preprocessing;
  private final Recipe recipe;
  private final Graph graph;
  private final long started = System.currentTimeMillis();
  private long clock = System.nanoTime();

  Attempt(TrainTask task, Engine engine) {
    this.task = task;
    this.engine = engine;
    this.fold = Fold.parse(task.fold());
    this.preprocessing = Preprocessing.parse(task.preprocessing());
    this.recipe = task.training().bind(Recipe.class);
    this.graph =
        Graph.of(task.model().bind(Backbone.class), recipe.signature(Signatures.of(preprocessing)));
  }

  void commit(Workspace workspace) throws IOException {
    Trainer trainer = new Trainer(engine, graph, recipe, task.seed());
    Result result;
    Map<String, Content> files;
    List<Integer> sizes = List.of(fold.train(), fold.validation(), fold.test());
    try {
      List<Prepared> recordings = TrialCache.OF_THIS_JVM.read(workspace.trials(), task.trials());
      Sides<Trial> sides =
          task.split()
              .bind(Split.class)
              .assign(
                  fold,
                  recordings.stream().flatMap(r -> r.trials().stream()).toList(),
                  recordings.stream().flatMap(r -> r.lost().stream()).toList());
      sizes = List.of(sides.train().size(), sides.validation().size(), sides.test().size());
      Scaling scaling = task.standardize().fit(preprocessing, sides.train());
      Parts parts =
          new Parts(
              examples(sides.train(), scaling),
              examples(sides.validation(), scaling),
              examples(sides.test(), scaling));
      clock = System.nanoTime();
      Outcome outcome = trainer.train(parts, epoch -> stopIfKilled());
      result =
          result(
              Optional.of(outcome),
              null,
              sides.train().size(),
              sides.validation().size(),
              outcome.test().predicted().length);
      CellFiles writer = new CellFiles(task, preprocessing);
      files =
          Map.of(
              Cells.CURVES, Cells.curves(task.id(), outcome.curves()),
              Cells.PREDICTIONS, writer.predictions(sides.test(), recipe.crops(), outcome.test()),
              Cells.WEIGHTS, writer.weights(outcome.weights(), scaling));
    } catch (CancellationException | UncheckedIOException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      stopIfKilled();
      org.slf4j.LoggerFactory.getLogger(Attempt.class).warn("Cell {} failed", task.id(), e);
      result = result(Optional.empty(), cause(e), sizes.get(0), sizes.get(1), sizes.get(2));
      files = Map.of();
    }
    workspace.cells().commit(result, settings(), files);
  }

  private Result result(
      Optional<Outcome> outcome, @Nullable String failure, int train, int validation, int test) {
    return new Result(
        task.id(),
        outcome.isPresent() ? Result.FINISHED : Result.FAILED,
        failure,
        fold.subject(),
        fold.name(),
        task.seed(),
        outcome.map(o -> o.test().metrics()).orElse(Map.of()),
        preprocessing.classes(),
        outcome.map(o -> o.test().confusion().counts()).orElse(new int[0][]),
        outcome.map(Outcome::testedEpoch).orElse(0),
        graph.parameters(),
        train,
        validation,
        test,
        Math.round((System.nanoTime() - clock) / 1e6) / 1e3,
        started,
        System.currentTimeMillis(),
        Release.provenance(engine));
  }

  private JsonNode settings() throws IOException {
    ObjectNode settings = Format.JSON.createObjectNode();
    settings.set("data", Format.JSON.readTree(task.data().resolved()));
    settings.set("split", Format.JSON.readTree(task.split().resolved()));
    settings.set("model", Format.JSON.readTree(task.model().resolved()));
    settings.set("training", Format.JSON.readTree(task.training().resolved()));
    settings.set("preprocessing", Format.JSON.readTree(task.preprocessing()));
    return settings.set("trials", Format.JSON.valueToTree(task.trials()));
  }

  private static Examples examples(List<Trial> trials, Scaling scaling) {
    return new Examples(
        trials.stream().map(trial -> joined(scaling.apply(trial).inputs())).toList(),
        trials.stream().mapToInt(trial -> trial.info().label()).toArray());
  }

  private static float[] joined(List<float[]> inputs) {
    if (inputs.size() == 1) {
      return inputs.get(0);
    }
    java.nio.FloatBuffer all =
        java.nio.FloatBuffer.wrap(new float[inputs.stream().mapToInt(input -> input.length).sum()]);
    inputs.forEach(all::put);
    return all.array();
  }

  private static void stopIfKilled() {
    TaskContext context = TaskContext.get();
    if ((context != null && context.isInterrupted())
        || Thread.currentThread().isInterrupted()
        || ShutdownHookManager.inShutdown()) {
      throw new CancellationException("The task was stopped");
    }
  }

  private static String cause(Throwable error) {
    if (error instanceof OutOfMemoryError) {
      return "Out of memory. Use a smaller batch, or raise spark.executor.memory (in local mode, spark.driver.memory) with --conf.";
    }
    return error instanceof Diverged || error instanceof BadInput
        ? String.valueOf(error.getMessage())
        : error.toString();
  }
}
