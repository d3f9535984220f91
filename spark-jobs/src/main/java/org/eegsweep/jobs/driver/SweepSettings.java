package org.eegsweep.jobs.driver;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eegsweep.jobs.spec.SettingChange;
import org.eegsweep.jobs.workspace.Workspace;

/**
 * The caller's choices, beyond those in the spec.
 *
 * @param spec the path or URI of a spec, or of a folder of specs
 * @param data the folder that holds the named data sets
 */
public record SweepSettings(
    String spec,
    List<SettingChange> changes,
    String workspace,
    Optional<String> data,
    Optional<String> trackingUri,
    String engine,
    double checkpointSeconds,
    boolean retryFailed) {
  /**
   * The workspace as an option of a shell command, with a space before it unless it is the default.
   */
  String workspaceOption() {
    return workspace.equals(Workspace.DEFAULT) ? "" : " --workspace " + quoted(workspace);
  }

  /** The shell command that runs another spec's cells under these settings. */
  String runCommand(String file) {
    return "bin/eegsweep run "
        + quoted(file)
        + data.map(folder -> " --data " + quoted(folder)).orElse("")
        + workspaceOption()
        + changes.stream()
            .map(change -> " --set " + quoted(change.dotted() + "=" + change.value().json()))
            .collect(Collectors.joining());
  }

  private static String quoted(String word) {
    return word.matches("[\\w./:@+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
