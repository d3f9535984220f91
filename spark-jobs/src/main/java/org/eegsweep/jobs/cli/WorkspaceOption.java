package org.eegsweep.jobs.cli;

import org.apache.hadoop.conf.Configuration;
import org.eegsweep.jobs.workspace.Workspace;
import picocli.CommandLine.Option;

/** Where results are kept. */
final class WorkspaceOption {

  @Option(
      names = "--workspace",
      paramLabel = "FOLDER",
      description = "Where trials, cells and reports are kept. Default: ./workspace")
  String location = Workspace.DEFAULT;

  Workspace open(Configuration hadoop) {
    return Workspace.open(location, hadoop);
  }
}
