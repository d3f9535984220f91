package org.eegsweep.jobs.train;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.util.ShutdownHookManager;
import org.eegsweep.classical.ClassicalFit;
import org.eegsweep.classical.ClassicalModel;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Safetensors;
import org.eegsweep.datasets.trials.FittedScaling;
import org.eegsweep.datasets.trials.TrialInfo;
import org.eegsweep.jobs.executor.SharedHeap;
import org.eegsweep.jobs.plan.Architecture;
import org.eegsweep.jobs.spark.Provenance;
import org.eegsweep.jobs.workspace.CellStore;
import org.eegsweep.jobs.workspace.CheckpointStore;
import org.eegsweep.jobs.workspace.FileContent;
import org.eegsweep.jobs.workspace.StoredResult;
import org.eegsweep.jobs.workspace.Workspace;
import org.eegsweep.training.engine.Engine;
import org.eegsweep.training.loop.DivergedException;
import org.eegsweep.training.loop.Epoch;
import org.eegsweep.training.loop.Evaluation;
import org.eegsweep.training.loop.FoldExamples;
import org.eegsweep.training.loop.Trainable;
import org.eegsweep.training.loop.Trainer;
import org.eegsweep.training.loop.TrainingLoop;
import org.eegsweep.training.loop.TrainingOutcome;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One attempt to train a cell. An error within training is recorded as the cell's failed result. An
 * infrastructure error (storage, a killed task) is thrown, so that Spark retries the task.
 */
public final class CellAttempt {
  private static final Logger LOG = LoggerFactory.getLogger(CellAttempt.class);

  /** The minimum ratio of training time to checkpointing time, however slow the store is. */
  private static final int TRAINING_PER_SAVING = 10;

  /**
   * A file on this machine's own disk, which the launcher creates when its SLURM job is about to
   * end.
   */
  private static final Optional<Path> CHECKPOINT_REQUEST =
      Optional.ofNullable(System.getenv("EEGSWEEP_CHECKPOINT_REQUEST")).map(Path::of);

  private record Ending(StoredResult result, Map<String, FileContent> files) {}

  private final CellContext context;
  private final Engine engine;
  private final Workspace workspace;
  private long started = System.currentTimeMillis();
  private long clock = System.nanoTime();
  private int resumed;

  CellAttempt(CellContext context, Engine engine, Workspace workspace) {
    this.context = context;
    this.engine = engine;
    this.workspace = workspace;
  }

  void commit() throws IOException {
    Ending ending;
    try {
      ending = SharedHeap.OF_THIS_JVM.share(this::train);
    } catch (CancellationException | UncheckedIOException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      stopIfKilled();
      LOG.warn("Cell {} failed", id(), e);
      ending = new Ending(context.failed(cause(e), effort()), Map.of());
    }
    context.commit(workspace, ending.result(), ending.files());
  }

  private Ending train() throws IOException {
    try (FoldData data = FoldData.open(context, workspace)) {
      return train(data);
    }
  }

  private Ending train(FoldData data) throws IOException {
    if (data.sides().train().stream().map(TrialInfo::label).distinct().count() == 1) {
      throw new BadInput(
          "Cannot train on one class: the other classes' trials were dropped for gaps or amplitude. Leave those recordings out, or raise reject.");
    }
    FittedScaling scaling =
        FittedScaling.fit(
            context.task().standardize(),
            context.preprocessing(),
            data.trials(data.sides().train()));
    FoldExamples parts = data.parts(scaling);
    if (context.architecture() instanceof Architecture.Classical classical) {
      return fit(classical.fit(), data, parts, scaling);
    }
    return train(context.architecture().trainable(), data, parts, scaling);
  }

  private Ending fit(ClassicalFit model, FoldData data, FoldExamples parts, FittedScaling scaling) {
    clock = System.nanoTime();
    Map<String, Safetensors.Tensor> tensors =
        model.fit(parts.train(), context.recipe().classWeights());
    // The scores come from the values as they are stored, so that predict gives the same.
    Map<String, float[]> stored = new HashMap<>();
    tensors.forEach((name, tensor) -> stored.put(name, tensor.values()));
    boolean tests = context.task().stop() == 0;
    Evaluation score =
        Evaluation.of(
            model.open(stored),
            tests ? parts.test() : parts.validation(),
            model.signature().classes(),
            1);
    if (!Double.isFinite(score.loss())) {
      throw new BadInput(
          "Cannot fit the model: its loss is not finite. Check the data's units, and reject extreme trials.");
    } else if (tests) {
      return tested(new TrainingOutcome(List.of(), 0, score, tensors), data, scaling);
    }
    List<Integer> all = IntStream.range(0, parts.validation().size()).boxed().toList();
    return stopped(new TrainingLoop.Validated(score, all), List.of(), data, Map.of());
  }

  private Ending train(Trainable network, FoldData data, FoldExamples parts, FittedScaling scaling)
      throws IOException {
    Optional<CheckpointStore.Saved> saved = checkpoint();
    clock = System.nanoTime();
    saved.ifPresent(this::resume);

    Trainer trainer = new Trainer(engine, network, context.recipe(), context.task().seed());
    try (TrainingLoop training =
        trainer.start(parts, saved.map(CheckpointStore.Saved::checkpoint))) {
      double due = seconds() + context.task().checkpointSeconds();
      double earliest = 0;
      while (!isDone(training)) {
        training.epoch();
        stopIfKilled();
        if ((seconds() >= due || (seconds() >= earliest && isCheckpointRequested()))
            && !isDone(training)) {
          earliest = save(training);
          due = Math.max(earliest, seconds() + context.task().checkpointSeconds());
        }
      }
      if (context.task().stop() > 0) {
        FileContent checkpoint =
            CheckpointStore.content(id(), new CheckpointStore.Saved(training.checkpoint(), 0, 0));
        return stopped(
            training.validate(), training.curves(), data, Map.of(CellStore.CHECKPOINT, checkpoint));
      }
      return tested(training.test(), data, scaling);
    }
  }

  private Ending tested(TrainingOutcome outcome, FoldData data, FittedScaling scaling) {
    StoredResult result = context.finished(outcome, data.sides(), effort());
    CellFiles writer = new CellFiles(context);
    return new Ending(
        result,
        Map.of(
            CellStore.CURVES, CellStore.curves(id(), outcome.curves()),
            CellStore.PREDICTIONS, writer.predictions(data.sides().test(), outcome.test()),
            CellStore.WEIGHTS, writer.weights(outcome.weights(), scaling)));
  }

  /**
   * The checkpoint to resume from: the cell's own, or else that of its latest stop. A stop's
   * training time is counted in the stop's result, and not again here.
   */
  private Optional<CheckpointStore.Saved> checkpoint() throws IOException {
    Optional<CheckpointStore.Saved> saved = workspace.checkpoints().read(id());
    String legacy = context.task().legacyCheckpoint();
    if (saved.isEmpty() && legacy != null) {
      saved = workspace.checkpoints().read(legacy);
    }
    for (String stop : context.task().earlier()) {
      if (saved.isEmpty()) {
        saved =
            CheckpointStore.read(stop, workspace.cells().bundle(stop).file(CellStore.CHECKPOINT))
                .map(there -> new CheckpointStore.Saved(there.checkpoint(), started, 0));
      }
    }
    return saved;
  }

  private boolean isDone(TrainingLoop training) {
    return training.isDone()
        || (context.task().stop() > 0 && training.epochs() >= context.task().stop());
  }

  private Ending stopped(
      TrainingLoop.Validated validated,
      List<Epoch> curves,
      FoldData data,
      Map<String, FileContent> more) {
    Map<String, FileContent> files = new HashMap<>(more);
    files.put(CellStore.CURVES, CellStore.curves(id(), curves));
    files.put(
        CellStore.VALIDATION,
        new CellFiles(context).validation(data.sides().validation(), validated));
    return new Ending(
        context.stopped(validated.score(), curves.size(), data.sides(), effort()), files);
  }

  private void resume(CheckpointStore.Saved saved) {
    started = saved.started();
    clock -= (long) (saved.seconds() * 1e9);
    resumed = saved.checkpoint().curves().size();
    LOG.info("Cell {} goes on after epoch {}", id(), resumed);
  }

  /**
   * Writes a checkpoint and returns the earliest time for the next. A failed write is only logged,
   * since it should not fail the cell.
   */
  private double save(TrainingLoop training) {
    double before = seconds();
    try {
      workspace
          .checkpoints()
          .write(id(), new CheckpointStore.Saved(training.checkpoint(), started, before));
    } catch (IOException e) {
      LOG.warn("Cannot write a checkpoint of cell {}", id(), e);
    }
    double now = seconds();
    return now + TRAINING_PER_SAVING * (now - before);
  }

  private static boolean isCheckpointRequested() {
    return CHECKPOINT_REQUEST.filter(Files::exists).isPresent();
  }

  private String id() {
    return context.task().id();
  }

  private double seconds() {
    return (System.nanoTime() - clock) / 1e9;
  }

  private CellContext.Effort effort() {
    return new CellContext.Effort(
        started,
        seconds(),
        resumed,
        context.architecture() instanceof Architecture.Classical
            ? Provenance.of("classical", ClassicalModel.LIBRARY, "cpu")
            : Provenance.of(engine.name(), engine.description(), engine.device()));
  }

  public static void stopIfKilled() {
    TaskContext context = TaskContext.get();
    if ((context != null && context.isInterrupted())
        || Thread.currentThread().isInterrupted()
        || ShutdownHookManager.inShutdown()) {
      throw new CancellationException("The task was stopped");
    }
  }

  public static String cause(Throwable error) {
    if (error instanceof OutOfMemoryError && String.valueOf(error.getMessage()).contains("CUDA")) {
      return StoredResult.OUT_OF_MEMORY
          + " on the GPU. Use a smaller batch, or raise spark.task.resource.gpu.amount with --conf.";
    } else if (error instanceof OutOfMemoryError) {
      return StoredResult.OUT_OF_MEMORY
          + ". The network and one batch do not fit in the heap: use a smaller batch, or raise spark.executor.memory (in local mode, spark.driver.memory) with --conf.";
    }
    return error instanceof DivergedException || error instanceof BadInput
        ? String.valueOf(error.getMessage())
        : error.toString();
  }
}
