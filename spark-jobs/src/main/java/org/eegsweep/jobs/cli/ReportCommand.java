package org.eegsweep.jobs.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.eegsweep.core.BadInput;
import org.eegsweep.jobs.plan.Sight;
import org.eegsweep.jobs.spark.FoundCells;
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
    Tracking.Target target = options.tracking();
    List<SweepOptions.Sweep> sweeps = options.checkAll(Sight.FILES, terminal);
    List<SweepOptions.Sweep> begun = new ArrayList<>();
    List<Standing> standings = new ArrayList<>();
    List<String> untouched = new ArrayList<>();
    for (SweepOptions.Sweep sweep : sweeps) {
      Standing standing = sweep.standing();
      if (standing.isBegun()) {
        begun.add(sweep);
        standings.add(standing);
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
    try (Claims claims = new Claims(target, terminal)) {
      for (int i = 0; i < begun.size(); i++) {
        claims.take(begun.get(i));
        FoundCells.commit(standings.get(i).ledger());
        claims.tracking(begun.get(i)).catchUp(standings.get(i).ledger());
      }
      return publish(begun, standings, claims, options, terminal);
    }
  }

  /** Writes each sweep's report and completes its experiment. Gives the worst exit code. */
  static int publish(
      List<SweepOptions.Sweep> sweeps,
      List<Standing> standings,
      Claims claims,
      SweepOptions options,
      Terminal terminal)
      throws IOException, InterruptedException {
    int code = 0;
    for (int i = 0; i < sweeps.size(); i++) {
      SweepOptions.Sweep sweep = sweeps.get(i);
      Standing standing = standings.get(i);
      sweep.introduce(sweeps, terminal);
      code = Math.max(code, new Report(sweep, standing).publish(terminal));
      claims.tracking(sweep).finish(standing.ledger(), options.workspace);
    }
    return code;
  }
}
