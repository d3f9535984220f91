package org.eegsweep.jobs.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.apache.spark.sql.SparkSession;
import org.eegsweep.jobs.doctor.Checkup;
import org.eegsweep.jobs.doctor.ClusterCheckup;
import org.eegsweep.jobs.doctor.Finding;
import org.eegsweep.reports.text.Formatting;
import org.eegsweep.training.engine.Engines;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "doctor",
    description =
        "Checks that this machine, or each executor, can train, and names the remedy if not.")
final class DoctorCommand implements Callable<Integer> {
  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "Checks the executors of this cluster.")
  Optional<String> master = Optional.empty();

  @Option(names = "--conf", paramLabel = "KEY=VALUE", description = "A setting for Spark.")
  Map<String, String> conf = new LinkedHashMap<>();

  @Option(
      names = "--engine",
      paramLabel = "ENGINE",
      description = "bigdl, torch or auto. Default: auto")
  String engine = Engines.AUTO;

  @Mixin JarOptions jars = new JarOptions();

  private final Terminal terminal;

  DoctorCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    List<Finding> findings = jars.with(this::check);
    long failed =
        findings.stream().filter(finding -> finding.level() == Finding.Level.FAILED).count();
    terminal.result(
        failed == 0 ? "Ready to train." : Formatting.plainCount(failed, "check") + " failed.");
    return failed == 0 ? 0 : Main.FAILED;
  }

  private List<Finding> check() throws IOException {
    Engines.checkName(engine);
    SparkSettings settings = new SparkSettings(master, conf);
    if (settings.isLocal()) {
      return show("This machine", new Checkup(engine).findings());
    }
    settings.checkGpus();
    terminal.note("Waiting for the executors");
    SparkSession session = settings.start("doctor");
    try {
      jars.jars.forEach(jar -> session.sparkContext().addJar(jar.toUri().toString()));
      List<Finding> all = new ArrayList<>();
      ClusterCheckup.run(session.sparkContext(), new Checkup(engine))
          .forEach(answer -> all.addAll(show(answer.heading(), answer.findings())));
      return all;
    } finally {
      session.stop();
    }
  }

  private List<Finding> show(String heading, List<Finding> findings) {
    terminal.result(heading);
    findings.forEach(finding -> terminal.result("  " + finding.text()));
    return findings;
  }
}
