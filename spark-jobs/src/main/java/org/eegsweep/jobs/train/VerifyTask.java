package org.eegsweep.jobs.train;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.core.BadInput;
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
   * @param fault the rest of a sentence that begins with the module's name, or null if it matches
   */
  public record Answer(@Nullable String fault) implements Serializable {}

  @Override
  public Answer run(Workspace workspace, Configuration hadoop) throws IOException {
    Engine chosen;
    try {
      chosen = TrainTask.choice(route.engine(engine)).engine();
    } catch (BadInput e) {
      if (route == Route.GRAPH) {
        throw e;
      }
      return new Answer("cannot run on libtorch. " + e.getMessage());
    }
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
      return result instanceof VerificationResult.Match
          ? new Answer(null)
          : mismatch(chosen, "it " + result.message());
    } catch (CancellationException | UncheckedIOException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      return mismatch(
          chosen, CellAttempt.cause(e).lines().findFirst().orElse("").replaceFirst("\\.$", ""));
    }
  }

  private static Answer mismatch(Engine engine, String how) {
    return new Answer(
        "does not give PyTorch's results on engine %s: %s.".formatted(engine.name(), how));
  }
}
