package org.eegsweep.jobs.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.apache.spark.TaskContext;
import org.apache.spark.util.ShutdownHookManager;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.Scaling;
import org.eegsweep.jobs.workspace.Cells;
import org.eegsweep.jobs.workspace.Checkpoints;
import org.eegsweep.jobs.workspace.Content;
import org.eegsweep.jobs.workspace.Result;
import org.eegsweep.jobs.workspace.Workspace;
import org.eegsweep.training.Diverged;
import org.eegsweep.training.Outcome;
import org.eegsweep.training.Parts;
import org.eegsweep.training.Trainer;
import org.eegsweep.training.Training;
import org.eegsweep.training.engine.Engine;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One try at a cell. What goes wrong within the training is the cell's own failure, and is its
 * result. What goes wrong around it (storage, a stopped task) is thrown, for Spark to try again.
 */
final class Attempt {
  private static final Logger LOG = LoggerFactory.getLogger(Attempt.class);

  /** However slow the store is, training gets this many times as long as its checkpoints take. */
  private static final int TRAINING_PER_SAVING = 10;

  private record Ending(Result result, Map<String, Content> files) {}

  private final Setup setup;
  private final Engine engine;
  private final Workspace workspace;
  private long started = System.currentTimeMillis();
  private long clock = System.nanoTime();
  private int resumed;

  Attempt(Setup setup, Engine engine, Workspace workspace) {
    this.setup = setup;
    this.engine = engine;
    this.workspace = workspace;
  }

  void commit() throws IOException {
    Ending ending;
    try {
      ending = Heap.OF_THIS_JVM.share(this::train);
    } catch (CancellationException | UncheckedIOException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      stopIfKilled();
      LOG.warn("Cell {} failed", id(), e);
      ending = new Ending(setup.failed(cause(e), effort()), Map.of());
    }
    setup.commit(workspace, ending.result(), ending.files());
  }

  private Ending train() throws IOException {
    try (FoldData data = FoldData.open(setup, workspace)) {
      return train(data);
    }
  }

  private Ending train(FoldData data) throws IOException {
    Scaling scaling =
        setup.task().standardize().fit(setup.preprocessing(), data.trials(data.sides().train()));
    Parts parts = data.parts(scaling);
    Optional<Checkpoints.Saved> saved = checkpoint();
    clock = System.nanoTime();
    saved.ifPresent(this::resume);
    Trainer trainer = new Trainer(engine, setup.graph(), setup.recipe(), setup.task().seed());
    Outcome outcome;
    try (Training training = trainer.start(parts, saved.map(Checkpoints.Saved::checkpoint))) {
      double due = seconds() + setup.task().checkpointSeconds();
      while (!isDone(training)) {
        training.epoch();
        stopIfKilled();
        if (seconds() >= due && !isDone(training)) {
          due = save(training);
        }
      }
      if (setup.task().stop() > 0) {
        return stopped(training, data);
      }
      outcome = training.test();
    }
    Result result = setup.finished(outcome, data.sides(), effort());
    CellFiles writer = new CellFiles(setup);
    return new Ending(
        result,
        Map.of(
            Cells.CURVES, Cells.curves(id(), outcome.curves()),
            Cells.PREDICTIONS, writer.predictions(data.sides().test(), outcome.test()),
            Cells.WEIGHTS, writer.weights(outcome.weights(), scaling)));
  }

  /** Its own, or else that of its latest stop, whose time is counted there. */
  private Optional<Checkpoints.Saved> checkpoint() throws IOException {
    Optional<Checkpoints.Saved> saved = workspace.checkpoints().read(id());
    String legacy = setup.task().legacyCheckpoint();
    if (saved.isEmpty() && legacy != null) {
      saved = workspace.checkpoints().read(legacy);
    }
    for (String stop : setup.task().earlier()) {
      if (saved.isEmpty()) {
        saved =
            Checkpoints.read(stop, workspace.cells().bundle(stop).file(Cells.CHECKPOINT))
                .map(there -> new Checkpoints.Saved(there.checkpoint(), started, 0));
      }
    }
    return saved;
  }

  private boolean isDone(Training training) {
    return training.isDone()
        || (setup.task().stop() > 0 && training.epochs() >= setup.task().stop());
  }

  private Ending stopped(Training training, FoldData data) throws IOException {
    Content checkpoint =
        Checkpoints.content(id(), new Checkpoints.Saved(training.checkpoint(), 0, 0));
    return new Ending(
        setup.stopped(training, data.sides(), effort()),
        Map.of(
            Cells.CURVES, Cells.curves(id(), training.curves()),
            Cells.CHECKPOINT, checkpoint,
            Cells.VALIDATION,
                new CellFiles(setup).validation(data.sides().validation(), training.validate())));
  }

  private void resume(Checkpoints.Saved saved) {
    started = saved.started();
    clock -= (long) (saved.seconds() * 1e9);
    resumed = saved.checkpoint().curves().size();
    LOG.info("Cell {} goes on after epoch {}", id(), resumed);
  }

  /** Gives the time at which the next is due. A checkpoint is not worth the loss of the cell. */
  private double save(Training training) {
    double before = seconds();
    try {
      workspace
          .checkpoints()
          .write(id(), new Checkpoints.Saved(training.checkpoint(), started, before));
    } catch (IOException e) {
      LOG.warn("Cannot write a checkpoint of cell {}", id(), e);
    }
    double now = seconds();
    return now + Math.max(setup.task().checkpointSeconds(), TRAINING_PER_SAVING * (now - before));
  }

  private String id() {
    return setup.task().id();
  }

  private double seconds() {
    return (System.nanoTime() - clock) / 1e9;
  }

  private Setup.Effort effort() {
    return new Setup.Effort(started, seconds(), resumed, Release.provenance(engine));
  }

  static void stopIfKilled() {
    TaskContext context = TaskContext.get();
    if ((context != null && context.isInterrupted())
        || Thread.currentThread().isInterrupted()
        || ShutdownHookManager.inShutdown()) {
      throw new CancellationException("The task was stopped");
    }
  }

  static String cause(Throwable error) {
    if (error instanceof OutOfMemoryError && String.valueOf(error.getMessage()).contains("CUDA")) {
      return Result.OUT_OF_MEMORY
          + " on the GPU. Use a smaller batch, or raise spark.task.resource.gpu.amount with --conf.";
    } else if (error instanceof OutOfMemoryError) {
      return Result.OUT_OF_MEMORY
          + ". The network and one batch do not fit in the heap: use a smaller batch, or raise spark.executor.memory (in local mode, spark.driver.memory) with --conf.";
    }
    return error instanceof Diverged || error instanceof BadInput
        ? String.valueOf(error.getMessage())
        : error.toString();
  }
}
