package org.eegsweep.jobs.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.jobs.plan.Digests;
import org.eegsweep.jobs.plan.Ledger;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.jobs.plan.Planner;
import org.eegsweep.jobs.search.Findings;
import org.eegsweep.jobs.search.Search;
import org.eegsweep.jobs.spark.SparkSettings;
import org.eegsweep.jobs.spec.Change;
import org.eegsweep.jobs.spec.Spec;
import org.eegsweep.jobs.workspace.Location;
import org.eegsweep.jobs.workspace.Workspace;
import org.eegsweep.training.engine.Engines;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What every command on a spec takes, so that one line of options serves them all. */
final class SweepOptions {
  /** A spec and the options, all checked, with nothing yet started or written. */
  record Sweep(Plan plan, Optional<Search> search, Workspace workspace, SparkSettings spark) {
    Location folder() {
      return workspace.sweep(plan.name());
    }

    /** What is done so far, found without Spark. */
    Standing standing() throws IOException {
      return follow(
          part -> {
            Digests digests = Digests.read(part, workspace);
            digests.completeHere();
            return Ledger.read(part, digests, workspace.cells());
          });
    }

    Standing follow(Search.Judge judge) throws IOException {
      if (search.isEmpty()) {
        return new Standing(judge.settle(plan), Optional.empty());
      }
      Findings findings = search.get().follow(judge);
      return new Standing(judge.settle(findings.plan()), Optional.of(findings));
    }
  }

  @Parameters(paramLabel = "SPEC", description = "The sweep's YAML file: a path or a URI.")
  String spec = "";

  @Mixin WorkspaceOption workspace = new WorkspaceOption();

  @Option(
      names = "--data",
      paramLabel = "FOLDER",
      description = "The folder that holds the named data sets.")
  Optional<String> data = Optional.empty();

  @Option(
      names = "--set",
      paramLabel = "PATH=VALUE",
      description = "Overrides a setting in every variant.")
  List<String> changes = new ArrayList<>();

  @Option(names = "--master", paramLabel = "URL", description = "Spark's master. Default: local[*]")
  Optional<String> master = Optional.empty();

  @Option(names = "--conf", paramLabel = "KEY=VALUE", description = "A setting for Spark.")
  Map<String, String> conf = new LinkedHashMap<>();

  @Option(
      names = "--engine",
      paramLabel = "ENGINE",
      description = "bigdl, torch or auto. Default: auto")
  String engine = Engines.AUTO;

  @Option(
      names = "--tracking-uri",
      paramLabel = "URI",
      description = "An MLflow server, or none. Default: MLFLOW_TRACKING_URI, else a local server.")
  Optional<String> trackingUri = Optional.empty();

  @Mixin JarOptions jars = new JarOptions();

  @CommandLine.Spec(CommandLine.Spec.Target.MIXEE)
  CommandSpec command = CommandSpec.create();

  Sweep check(Terminal terminal) throws IOException {
    SparkSettings spark = new SparkSettings(master, conf, jars.load());
    Configuration hadoop = spark.hadoop();
    Spec written =
        Spec.read(
            spec,
            uri -> Location.of(uri, hadoop).open(),
            changes.stream().map(Change::parse).toList());
    Planner planner = new Planner(data, hadoop);
    Plan plan = Plan.of(written, planner);
    Optional<Search> search = written.search().map(unused -> new Search(written, plan, planner));
    Engines.checkName(engine);
    switch (command.name()) {
      case "run" -> spark.checkEngine(engine);
      case "plan" -> spark.checkGpus();
      default -> {} // The others work on what is done, wherever that was trained.
    }
    plan.warnings().forEach(terminal::note);
    plan.drops().forEach(terminal::note);
    return new Sweep(plan, search, workspace.open(hadoop), spark);
  }

  Tracking.Target tracking() {
    return Tracking.Target.of(trackingUri, System.getenv());
  }
}
