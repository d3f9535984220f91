package org.eegsweep.jobs.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import org.eegsweep.jobs.analysis.Analyses;
import org.eegsweep.jobs.analysis.Analysis;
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
  public Integer call() throws IOException {
    return SparkLauncher.launch(
        options,
        terminal,
        (sweep, spark) -> sweep.analyzeLazily(spark, only.toArray(String[]::new)));
  }
}
