package org.eegsweep.jobs.driver;

import java.util.List;
import java.util.Optional;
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
    String quoted =
        workspace.matches("[\\w./:@+-]+") ? workspace : "'" + workspace.replace("'", "'\\''") + "'";
    return workspace.equals(Workspace.DEFAULT) ? "" : " --workspace " + quoted;
  }
}
