package org.eegsweep.jobs.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.eegsweep.core.BadInput;
import org.eegsweep.jobs.driver.SweepLocks;
import org.eegsweep.jobs.driver.SweepState;
import org.eegsweep.jobs.driver.SweepTracking;
import org.eegsweep.jobs.plan.PlanningMode;
import org.eegsweep.jobs.report.ReportWriter;
import org.eegsweep.jobs.train.CellCopies;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "report",
    description = "Writes the report from what is done so far, and brings MLflow up to date.")
final class ReportCommand implements Callable<Integer> {
  @Mixin SweepOptions options = new SweepOptions();

  private final Terminal terminal;

  ReportCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    SweepTracking.Target target = options.tracking();
    List<SweepOptions.Sweep> sweeps = options.checkAll(PlanningMode.FILES, terminal);
    List<SweepOptions.Sweep> begun = new ArrayList<>();
    List<SweepState> states = new ArrayList<>();
    List<String> untouched = new ArrayList<>();
    for (SweepOptions.Sweep sweep : sweeps) {
      SweepState state = sweep.state();
      if (state.isBegun()) {
        begun.add(sweep);
        states.add(state);
      } else {
        untouched.add(
            "Cannot report on %s: none of its cells is in %s. Run it first, with the same --workspace and --set."
                .formatted(sweep.plan().name(), sweep.workspace().root()));
      }
    }
    if (begun.isEmpty()) {
      throw new BadInput(untouched.get(0));
    }
    untouched.forEach(terminal::note);
    begun.get(0).workspace().create();
    try (SweepLocks locks = new SweepLocks(target, terminal)) {
      for (int i = 0; i < begun.size(); i++) {
        locks.take(begun.get(i));
        CellCopies.commit(states.get(i).cellIndex());
        locks.tracking(begun.get(i)).catchUp(states.get(i).cellIndex());
      }
      return publish(begun, states, locks, options, terminal);
    }
  }

  /** Writes each sweep's report and completes its experiment. Gives the worst exit code. */
  static int publish(
      List<SweepOptions.Sweep> sweeps,
      List<SweepState> states,
      SweepLocks locks,
      SweepOptions options,
      Terminal terminal)
      throws IOException, InterruptedException {
    int code = 0;
    for (int i = 0; i < sweeps.size(); i++) {
      SweepOptions.Sweep sweep = sweeps.get(i);
      SweepState state = states.get(i);
      sweep.introduce(sweeps, terminal);
      code = Math.max(code, new ReportWriter(sweep, state).publish(terminal));
      locks.tracking(sweep).finish(state.cellIndex(), options.workspace);
    }
    return code;
  }
}
