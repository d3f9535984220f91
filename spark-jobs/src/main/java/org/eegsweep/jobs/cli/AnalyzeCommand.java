package org.eegsweep.jobs.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import org.eegsweep.core.BadInput;
import org.eegsweep.jobs.analysis.Analyses;
import org.eegsweep.jobs.analysis.Analysis;
import org.eegsweep.jobs.analysis.Sheets;
import org.eegsweep.jobs.plan.Sight;
import org.eegsweep.jobs.spark.Cluster;
import org.eegsweep.jobs.spark.FoundCells;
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
    Tracking.Target target = options.tracking();

    List<SweepOptions.Sweep> sweeps = new ArrayList<>();
    List<Standing> standings = new ArrayList<>();
    List<String> untrained = new ArrayList<>();
    for (SweepOptions.Sweep sweep : options.checkAll(Sight.FILES, terminal)) {
      Standing standing = sweep.standing();
      if (new Sheets(sweep.workspace(), standing.ledger()).finished().isEmpty()) {
        untrained.add(
            "Cannot analyse %s: none of its cells has finished in %s. Run it first, with the same --workspace and --set."
                .formatted(sweep.plan().name(), sweep.workspace().root()));
      } else {
        sweeps.add(sweep);
        standings.add(standing);
      }
    }
    if (sweeps.isEmpty()) {
      throw new BadInput(untrained.get(0));
    }
    untrained.forEach(terminal::note);
    sweeps.get(0).workspace().create();
    try (Claims claims = new Claims(target, terminal)) {
      for (int i = 0; i < sweeps.size(); i++) {
        RunCommand.claim(sweeps.get(i), claims);
        FoundCells.commit(standings.get(i).ledger());
        claims.tracking(sweeps.get(i)).catchUp(standings.get(i).ledger());
      }
      int failed = analyze(analyses, sweeps.get(0), standings);
      int code = ReportCommand.publish(sweeps, standings, claims, options, terminal);
      return failed > 0 ? Main.FAILED : code;
    }
  }

  /** Sweep by sweep, so that a later one finds what they share. Gives how many failed. */
  @SuppressWarnings("try") // The log only has to be closed.
  private int analyze(List<Analysis> analyses, SweepOptions.Sweep first, List<Standing> standings)
      throws IOException {
    int failed = 0;
    try (Log log = Log.to(first.folder().child("spark.log"));
        Cluster cluster = new Cluster(first.spark(), first.plan().name(), first.workspace())) {
      for (Standing standing : standings) {
        Sheets sheets = new Sheets(first.workspace(), standing.ledger());
        failed += new Analyze(sheets, cluster, options.engine, terminal).run(analyses);
        if (sheets.folder().exists()) {
          terminal.result("Analyses: " + sheets.folder());
        }
      }
    }
    return failed;
  }
}
