package org.eegsweep.jobs.driver;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.eegsweep.core.BadInput;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.plan.PlannedProgram;
import org.eegsweep.jobs.pytorch.TorchJars;
import org.eegsweep.jobs.spark.TaskRunner;
import org.eegsweep.jobs.train.VerifyTask;
import org.eegsweep.training.engine.Engines;
import org.eegsweep.training.program.Route;

/**
 * Finds the fastest route on which each stored program gives PyTorch's results. No cell of a
 * program trains before that.
 */
final class ProgramRoutes {
  private final String engine;
  private final TaskRunner runner;
  private final SweepOutput output;
  private final Map<String, Route> verified = new HashMap<>();

  ProgramRoutes(String engine, TaskRunner runner, SweepOutput output) {
    this.engine = engine;
    this.runner = runner;
    this.output = output;
  }

  Route of(PlannedProgram program) {
    return Objects.requireNonNull(verified.get(program.id()));
  }

  /**
   * @throws BadInput if a program matches PyTorch on no route that the user's choice of engine
   *     allows
   */
  void verify(List<CellIndex.Entry> cells) throws IOException {
    Map<String, PlannedProgram> programs = new LinkedHashMap<>();
    cells.stream()
        .flatMap(line -> line.cell().row().network().program().stream())
        .filter(program -> !verified.containsKey(program.id()))
        .forEach(program -> programs.putIfAbsent(program.id(), program));
    List<VerifyTask> tasks = new ArrayList<>();
    for (PlannedProgram program : programs.values()) {
      program.checkEngine(engine);
      tasks.add(firstCheck(program));
    }
    while (!tasks.isEmpty()) {
      Map<VerifyTask, VerifyTask.Answer> answers = new HashMap<>();
      StageProgress.run(
          runner,
          "verify",
          output,
          "Verifying",
          tasks,
          (VerifyTask task, VerifyTask.Answer answer) -> answers.put(task, answer));
      List<VerifyTask> again = new ArrayList<>();
      for (VerifyTask task : tasks) {
        settle(
                Objects.requireNonNull(programs.get(task.program())),
                task,
                Objects.requireNonNull(answers.get(task)))
            .ifPresent(again::add);
      }
      tasks = again;
    }
  }

  /** A program that is only faster on the torch engine does without, if that cannot be had. */
  private VerifyTask firstCheck(PlannedProgram program) throws IOException {
    List<Route> routes = program.routes(engine);
    try {
      if (routes.get(0) == Route.OPERATORS) {
        runner.addTorch(() -> TorchJars.missing(program.whyTorch(engine).orElseThrow()));
      }
      return new VerifyTask(program.id(), routes.get(0), engine);
    } catch (BadInput e) {
      if (!routes.contains(Route.GRAPH)) {
        throw e;
      }
      output.note(e.getMessage() + " Using bigdl instead.");
      return new VerifyTask(program.id(), Route.GRAPH, engine);
    }
  }

  /** Returns the check of the slower route, if the faster one has failed. */
  private Optional<VerifyTask> settle(
      PlannedProgram program, VerifyTask task, VerifyTask.Answer answer) throws IOException {
    if (answer.fault() == null) {
      verified.put(program.id(), task.route());
      return Optional.empty();
    }
    String failure = program.name() + " " + answer.fault();
    List<Route> routes = program.routes(engine);
    if (engine.equalsIgnoreCase(Engines.BIGDL)) {
      throw new BadInput("Cannot use --engine bigdl. " + failure + " Use --engine auto.")
          .at(program.origin());
    } else if (task.route() == routes.get(routes.size() - 1)) {
      throw new BadInput("Cannot train it. " + failure).at(program.origin());
    } else if (task.route() == Route.OPERATORS) {
      output.note(failure + " Trying it as a graph instead.");
      return Optional.of(new VerifyTask(program.id(), Route.GRAPH, engine));
    }
    output.note(failure + " Trying libtorch's own operators instead.");
    runner.addTorch(() -> TorchJars.missing(failure));
    return Optional.of(new VerifyTask(program.id(), Route.OPERATORS, engine));
  }
}
