package org.eegsweep.jobs.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.core.BadInput;
import org.eegsweep.jobs.driver.RelatedResults;
import org.eegsweep.jobs.driver.SpecFolder;
import org.eegsweep.jobs.driver.SweepReader;
import org.eegsweep.jobs.driver.SweepState;
import org.eegsweep.jobs.driver.SweepTracking;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.jobs.plan.PlanningMode;
import org.eegsweep.jobs.plan.RecordingDigests;
import org.eegsweep.jobs.search.Search;
import org.eegsweep.jobs.search.SearchState;
import org.eegsweep.jobs.spec.SettingChange;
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
public final class SweepOptions {
  /** A spec and the options, all checked, with nothing yet started or written. */
  public record Sweep(
      Plan plan,
      Optional<Search> search,
      RelatedResults related,
      Workspace workspace,
      SparkSettings spark) {
    public static Sweep of(
        Spec spec, SweepReader reader, Workspace workspace, SparkSettings spark) {
      Plan plan = Plan.of(spec, reader.planner());
      Optional<Search> search =
          spec.search().map(unused -> new Search(spec, plan, reader.planner()));
      return new Sweep(plan, search, RelatedResults.of(spec, reader), workspace, spark);
    }

    /** Heads its part of the output, where there are several sweeps. */
    void introduce(List<Sweep> all, Terminal terminal) {
      if (all.size() > 1) {
        terminal.result("\n== " + plan.name());
      }
    }

    private Stream<String> remarks(List<Sweep> all) {
      return Stream.concat(plan.warnings().stream(), plan.drops().stream())
          .map(remark -> all.size() > 1 ? plan.name() + ": " + remark : remark);
    }

    public Location folder() {
      return workspace.sweep(plan.name());
    }

    /** What is done so far, found without Spark. */
    public SweepState state() throws IOException {
      return follow(
          part -> {
            RecordingDigests digests = RecordingDigests.read(part, workspace);
            digests.completeHere();
            return CellIndex.read(part, digests, workspace);
          });
    }

    public SweepState follow(Search.Judge judge) throws IOException {
      if (search.isEmpty()) {
        return new SweepState(judge.settle(plan), Optional.empty());
      }
      SearchState searchState = search.get().follow(judge);
      return new SweepState(judge.settle(searchState.plan()), Optional.of(searchState));
    }
  }

  @Parameters(
      paramLabel = "SPEC",
      description = "A sweep's YAML file, or a folder of them: a path or a URI.")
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

  /** The sweep of a file, or those of a folder. */
  List<Sweep> checkAll(PlanningMode mode, Terminal terminal) throws IOException {
    SparkSettings spark = new SparkSettings(master, conf, jars.load());
    Configuration hadoop = spark.hadoop();
    SweepReader reader =
        new SweepReader(changes.stream().map(SettingChange::parse).toList(), data, mode, hadoop);
    List<Spec> specs = SpecFolder.list(spec, hadoop).stream().map(reader::spec).toList();
    SpecFolder.checkNames(specs);
    Workspace opened = workspace.open(hadoop);
    List<Sweep> sweeps = new ArrayList<>();
    for (Spec written : specs) {
      try {
        sweeps.add(Sweep.of(written, reader, opened, spark));
      } catch (BadInput e) {
        throw specs.size() == 1
            ? e
            : new BadInput(e.getMessage() + " (In " + written.origin().source() + ".)", e);
      }
    }
    Engines.checkName(engine);
    switch (command.name()) {
      case "run", "analyze" -> spark.checkEngine(engine);
      case "plan" -> spark.checkGpus();
      default -> {} // The others work on what is done, wherever that was trained.
    }
    sweeps.stream().flatMap(sweep -> sweep.remarks(sweeps)).forEach(terminal::note);
    return sweeps;
  }

  SweepTracking.Target tracking() {
    return SweepTracking.Target.of(trackingUri, System.getenv());
  }
}
