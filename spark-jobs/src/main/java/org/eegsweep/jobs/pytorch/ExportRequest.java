package org.eegsweep.jobs.pytorch;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Origin;
import org.eegsweep.core.settings.Value;
import org.eegsweep.jobs.spec.SpecFiles;
import org.eegsweep.jobs.workspace.Hashes;
import org.eegsweep.jobs.workspace.StorageFormat;
import org.eegsweep.zoo.graph.Signature;

/**
 * A module, and the data that it is to be exported for.
 *
 * @param module with its files made absolute
 * @param written where the spec names the class
 * @param seeds those whose initial weights are needed
 */
public record ExportRequest(
    PyTorchModule module,
    Origin written,
    Signature signature,
    List<String> electrodes,
    double rate,
    Set<Long> seeds) {
  public ExportRequest {
    if (signature.inputs().size() != 1 || signature.inputs().get(0).rank() != 2) {
      throw new BadInput(
          "Cannot feed inputs of shapes %s to a PyTorch module, which reads electrodes × samples. Use raw windows."
              .formatted(signature.inputs()));
    }
  }

  /**
   * The folder in which Python looks for the user's modules first: that of the class's file, or
   * else of the spec.
   */
  Path folder() {
    return Path.of(SpecFiles.isUri(home()) ? "" : home()).toAbsolutePath();
  }

  /** Names the export in a workspace. The seeds are left out, since they share one program. */
  String key() {
    return Hashes.id(List.of(json().toString(), home()));
  }

  /**
   * As {@link #folder}, but the URI of a spec on another file system, so that a cluster's driver
   * has the same key.
   */
  private String home() {
    String beside = SpecFiles.resolve(".", written);
    return module
        .file()
        .map(file -> String.valueOf(file.getParent()))
        .orElseGet(
            () ->
                SpecFiles.isUri(beside)
                    ? beside
                    : Path.of(beside).toAbsolutePath().normalize().toString());
  }

  /** The request as the exporter reads it, without the seeds. */
  ObjectNode json() {
    ObjectNode request =
        StorageFormat.JSON
            .createObjectNode()
            .put("class", module.source())
            .put("weights", module.weights().orElse(null))
            .put("samples", signature.inputs().get(0).size(1))
            .put("classes", signature.classes())
            .put("rate", rate);
    electrodes.forEach(request.putArray("electrodes")::add);
    module.freeze().forEach(request.putArray("freeze")::add);
    try {
      return request.set(
          "args", StorageFormat.JSON.readTree(new Value.Section(module.args(), written).json()));
    } catch (JacksonException e) {
      throw new IllegalStateException("A value's JSON is well formed", e);
    }
  }
}
