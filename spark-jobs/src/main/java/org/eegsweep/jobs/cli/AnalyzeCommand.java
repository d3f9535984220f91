package org.eegsweep.jobs.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import org.eegsweep.core.BadInput;
import org.eegsweep.jobs.analysis.Analyses;
import org.eegsweep.jobs.analysis.Analysis;
import org.eegsweep.jobs.analysis.AnalysisTables;
import org.eegsweep.jobs.driver.AnalysisRunner;
import org.eegsweep.jobs.driver.SweepLocks;
import org.eegsweep.jobs.driver.SweepState;
import org.eegsweep.jobs.driver.SweepTracking;
import org.eegsweep.jobs.plan.PlanningMode;
import org.eegsweep.jobs.spark.TaskRunner;
import org.eegsweep.jobs.train.CellCopies;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "analyze",
    description = "Analyses the trained models of a sweep, and adds the plots to its report.")
final class AnalyzeCommand implements Callable<Integer> {
  @Mixin SweepOptions options = new SweepOptions();

  @Option(
      names = "--only",
      paramLabel = "NAME",
      split = ",",
      completionCandidates = Names.class,
      description = "Some of: ${COMPLETION-CANDIDATES}. Default: all")
  List<String> only = new ArrayList<>();

  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Analyses.ALL.stream().map(Analysis::name).iterator();
    }
  }

  private final Terminal terminal;

  AnalyzeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<Analysis> analyses =
        only.isEmpty() ? Analyses.ALL : only.stream().map(Analyses::named).distinct().toList();
    SweepTracking.Target target = options.tracking();

    List<SweepOptions.Sweep> sweeps = new ArrayList<>();
    List<SweepState> states = new ArrayList<>();
    List<String> untrained = new ArrayList<>();
    for (SweepOptions.Sweep sweep : options.checkAll(PlanningMode.FILES, terminal)) {
      SweepState state = sweep.state();
      if (new AnalysisTables(sweep.workspace(), state.cellIndex()).finished().isEmpty()) {
        untrained.add(
            "Cannot analyse %s: none of its cells has finished in %s. Run it first, with the same --workspace and --set."
                .formatted(sweep.plan().name(), sweep.workspace().root()));
      } else {
        sweeps.add(sweep);
        states.add(state);
      }
    }
    if (sweeps.isEmpty()) {
      throw new BadInput(untrained.get(0));
    }
    untrained.forEach(terminal::note);
    sweeps.get(0).workspace().create();
    try (SweepLocks locks = new SweepLocks(target, terminal)) {
      for (int i = 0; i < sweeps.size(); i++) {
        RunCommand.claim(sweeps.get(i), locks);
        CellCopies.commit(states.get(i).cellIndex());
        locks.tracking(sweeps.get(i)).catchUp(states.get(i).cellIndex());
      }
      int failed = analyze(analyses, sweeps.get(0), states);
      int code = ReportCommand.publish(sweeps, states, locks, options, terminal);
      return failed > 0 ? Main.FAILED : code;
    }
  }

  /** Sweep by sweep, so that a later one finds what they share. Gives how many failed. */
  @SuppressWarnings("try") // The log only has to be closed.
  private int analyze(List<Analysis> analyses, SweepOptions.Sweep first, List<SweepState> states)
      throws IOException {
    int failed = 0;
    try (LogFile log = LogFile.to(first.folder().child("spark.log"));
        TaskRunner runner = new TaskRunner(first.spark(), first.plan().name(), first.workspace())) {
      for (SweepState state : states) {
        AnalysisTables tables = new AnalysisTables(first.workspace(), state.cellIndex());
        failed += new AnalysisRunner(tables, runner, options.engine, terminal).run(analyses);
        if (tables.folder().exists()) {
          terminal.result("Analyses: " + tables.folder());
        }
      }
    }
    return failed;
  }
}
