package org.eegsweep.jobs.train;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.jobs.executor.SharedHeap;
import org.eegsweep.jobs.spark.TaskRunner;
import org.eegsweep.jobs.workspace.ProgramStore;
import org.eegsweep.jobs.workspace.Workspace;
import org.eegsweep.training.engine.Engine;
import org.eegsweep.training.program.ProgramNetwork;
import org.eegsweep.training.program.Route;
import org.eegsweep.training.verify.ProgramVerifier;
import org.eegsweep.training.verify.VerificationResult;
import org.jspecify.annotations.Nullable;

/**
 * Checks a stored program against PyTorch's results, on the engine and the device that will train
 * it.
 */
public record VerifyTask(String program, Route route, String engine)
    implements TaskRunner.Task<VerifyTask.Answer> {
  /**
   * The outcome on the engine that the executor chose.
   *
   * @param fault how the program fails on the engine, or null if it matches
   */
  public record Answer(String engine, @Nullable String fault) implements Serializable {}

  @Override
  public Answer run(Workspace workspace, Configuration hadoop) throws IOException {
    Engine chosen = TrainTask.choice(route.engine(engine)).engine();
    ProgramStore store = workspace.programs();
    try {
      VerificationResult result =
          SharedHeap.OF_THIS_JVM.share(
              () ->
                  ProgramVerifier.verify(
                      new ProgramNetwork(
                          store.read(program), route, seed -> store.initial(program, seed)),
                      store.check(program),
                      chosen));
      return new Answer(
          chosen.name(),
          result instanceof VerificationResult.Match ? null : "it " + result.message());
    } catch (CancellationException | UncheckedIOException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      return new Answer(
          chosen.name(),
          CellAttempt.cause(e).lines().findFirst().orElse("").replaceFirst("\\.$", ""));
    }
  }
}
