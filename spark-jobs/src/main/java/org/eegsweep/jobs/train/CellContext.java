package org.eegsweep.jobs.train;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eegsweep.datasets.splits.Fold;
import org.eegsweep.datasets.splits.Sides;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.datasets.trials.TrialInfo;
import org.eegsweep.jobs.plan.Architecture;
import org.eegsweep.jobs.pytorch.PyTorchModule;
import org.eegsweep.jobs.workspace.CellStore;
import org.eegsweep.jobs.workspace.FileContent;
import org.eegsweep.jobs.workspace.ProgramStore;
import org.eegsweep.jobs.workspace.StorageFormat;
import org.eegsweep.jobs.workspace.StoredResult;
import org.eegsweep.jobs.workspace.Workspace;
import org.eegsweep.training.loop.Epoch;
import org.eegsweep.training.loop.Evaluation;
import org.eegsweep.training.loop.TrainingOutcome;
import org.eegsweep.training.loop.TrainingRecipe;
import org.eegsweep.training.program.ProgramNetwork;
import org.eegsweep.zoo.graph.Backbone;
import org.jspecify.annotations.Nullable;

/** Parses a {@link TrainTask}'s JSON, and builds and commits its {@link StoredResult}. */
public record CellContext(
    TrainTask task,
    Fold fold,
    Preprocessing preprocessing,
    TrainingRecipe recipe,
    Architecture architecture) {

  /**
   * The time and the machine that a cell took.
   *
   * @param started in milliseconds since 1970
   * @param resumed the epoch of the checkpoint from which the last attempt resumed, or 0
   */
  record Effort(long started, double seconds, int resumed, Map<String, String> provenance) {}

  private record Scores(Map<String, Double> metrics, int[][] confusion, int testedEpoch) {}

  public static CellContext of(TrainTask task, Workspace workspace) throws IOException {
    Preprocessing preprocessing = Preprocessing.parse(task.preprocessing());
    TrainingRecipe recipe = task.training().bind(TrainingRecipe.class);
    Backbone model = task.model().bind(Backbone.class);
    String id = task.fingerprint();
    ProgramStore programs = workspace.programs();
    Architecture architecture =
        model instanceof PyTorchModule
            ? new Architecture.Imported(
                id,
                new ProgramNetwork(
                    programs.read(id), task.route(), seed -> programs.initial(id, seed)))
            : Architecture.of(model, recipe, preprocessing);
    return new CellContext(task, Fold.parse(task.fold()), preprocessing, recipe, architecture);
  }

  StoredResult finished(TrainingOutcome outcome, Sides<TrialInfo> sides, Effort effort) {
    List<Integer> examples =
        List.of(sides.train().size(), sides.validation().size(), outcome.test().predicted().length);
    Scores scores =
        new Scores(
            outcome.test().metrics(), outcome.test().confusion().counts(), outcome.testedEpoch());
    return result(scores, null, examples, effort);
  }

  /** The result of a search's stop, which is scored on its validation part alone. */
  StoredResult stopped(Evaluation validation, int epochs, Sides<TrialInfo> sides, Effort effort) {
    Map<String, Double> metrics = new TreeMap<>();
    validation.metrics().forEach((name, value) -> metrics.put(Epoch.VALIDATION + name, value));
    metrics.put("epochs", (double) epochs);
    List<Integer> examples = List.of(sides.train().size(), sides.validation().size(), 0);
    return result(new Scores(metrics, new int[0][], 0), null, examples, effort);
  }

  StoredResult failed(String cause, Effort effort) {
    return result(
        new Scores(Map.of(), new int[0][], 0),
        cause,
        List.of(fold.train(), fold.validation(), fold.test()),
        effort);
  }

  /** Commits the cell, and deletes its checkpoint if it has finished. */
  void commit(Workspace workspace, StoredResult result, Map<String, FileContent> files)
      throws IOException {
    ObjectNode settings = StorageFormat.JSON.createObjectNode();
    settings.set("data", StorageFormat.JSON.readTree(task.data().resolved()));
    settings.set("split", StorageFormat.JSON.readTree(task.split().resolved()));
    settings.set("model", StorageFormat.JSON.readTree(task.model().resolved()));
    settings.set("training", StorageFormat.JSON.readTree(task.training().resolved()));
    settings.set("preprocessing", StorageFormat.JSON.readTree(task.preprocessing()));
    settings.set("trials", StorageFormat.JSON.valueToTree(task.trials()));
    settings.put(CellStore.TRAINING_HASH, task.trainingHash());
    workspace.cells().commit(result, settings, files);
    // A cell that ran out of memory resumes from its checkpoint when it is retried.
    if (result.isFinished()) {
      workspace.checkpoints().delete(task.id());
      if (task.legacyCheckpoint() != null) {
        workspace.checkpoints().delete(task.legacyCheckpoint());
      }
    }
  }

  private StoredResult result(
      Scores scores, @Nullable String failure, List<Integer> examples, Effort effort) {
    return new StoredResult(
        task.id(),
        failure == null ? StoredResult.FINISHED : StoredResult.FAILED,
        failure,
        fold.subject(),
        fold.name(),
        task.seed(),
        scores.metrics(),
        preprocessing.classes(),
        scores.confusion(),
        scores.testedEpoch(),
        effort.resumed(),
        architecture.parameters(),
        examples.get(0),
        examples.get(1),
        examples.get(2),
        Math.round(effort.seconds() * 1e3) / 1e3,
        effort.started(),
        System.currentTimeMillis(),
        effort.provenance());
  }
}
