package org.eegsweep.jobs.cli;

import org.apache.hadoop.conf.Configuration;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Origin;
import org.eegsweep.jobs.spec.SpecFiles;
import org.eegsweep.jobs.workspace.Workspace;
import picocli.CommandLine.Option;

/** Where results are kept. */
public final class WorkspaceOption {
  private static final String USUAL = "workspace";

  @Option(
      names = "--workspace",
      paramLabel = "FOLDER",
      description = "Where trials, cells and reports are kept. Default: ./workspace")
  String location = USUAL;

  Workspace open(Configuration hadoop) {
    if (location.isBlank()) {
      throw new BadInput("Cannot use an empty --workspace. Name a folder.");
    }
    return Workspace.open(SpecFiles.resolve(location, new Origin("--workspace", 0)), hadoop);
  }

  /** The option as it must be typed again, with a space before it. */
  public String typed() {
    String quoted =
        location.matches("[\\w./:@+-]+") ? location : "'" + location.replace("'", "'\\''") + "'";
    return location.equals(USUAL) ? "" : " --workspace " + quoted;
  }
}
