package org.eegsweep.jobs.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eegsweep.api.Sweep;
import org.eegsweep.api.SweepListener;
import org.eegsweep.jobs.spec.SettingChange;
import org.eegsweep.training.engine.Engines;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options of every command on a spec, so that one command line serves them all. */
final class SweepOptions {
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

  @Option(
      names = "--python",
      paramLabel = "INTERPRETER",
      description = "Exports the spec's PyTorch modules, which runs their code.")
  Optional<String> python = Optional.empty();

  @Mixin JarOptions jars = new JarOptions();

  SparkSettings spark() {
    return new SparkSettings(master, conf);
  }

  /** The sweep with these options, which tells a listener of its progress. */
  Sweep sweep(SweepListener listener) {
    Sweep sweep =
        Sweep.read(spec)
            .workspace(workspace.location)
            .engine(engine)
            .hadoop(spark().hadoop())
            .listener(listener);
    for (String change : changes) {
      SettingChange.parse(change); // Says so if it has no equals sign.
      String[] parts = change.split("=", 2);
      sweep = sweep.set(parts[0], parts[1]);
    }
    for (Path jar : jars.jars) {
      sweep = sweep.jar(jar.toString());
    }
    sweep = data.map(sweep::data).orElse(sweep);
    sweep = python.map(sweep::python).orElse(sweep);
    return trackingUri.map(sweep::trackingUri).orElse(sweep);
  }
}
