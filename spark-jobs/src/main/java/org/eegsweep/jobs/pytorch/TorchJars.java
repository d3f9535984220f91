package org.eegsweep.jobs.pytorch;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.eegsweep.core.BadInput;
import org.eegsweep.training.engine.Engines;

/**
 * Gets the torch engine once a command finds that it needs it. The launcher cannot know before the
 * export.
 */
public final class TorchJars {
  /** The launcher's script that builds or fetches the engine, and prints its jars. */
  private static final String INSTALLER = "EEGSWEEP_TORCH_INSTALLER";

  private TorchJars() {}

  /**
   * The jars that this thread's class path lacks. {@code reason} is a sentence that says why they
   * are needed.
   */
  public static List<Path> missing(String reason) throws IOException {
    String installer = System.getenv(INSTALLER);
    if (Engines.hasTorch()) {
      return List.of();
    } else if (installer == null) {
      throw new BadInput(
          reason
              + " Cannot find the torch engine's jar. Use --engine torch with bin/eegsweep, or add eegsweep-torch.jar with --jars (see docs/engines.md).");
    }
    Process process =
        new ProcessBuilder("python3", installer)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (InputStream out = process.getInputStream()) {
      List<Path> jars =
          new String(out.readAllBytes(), StandardCharsets.UTF_8).lines().map(Path::of).toList();
      if (process.waitFor() != 0) {
        throw new BadInput(reason + " Cannot get the torch engine, as above.");
      }
      return jars;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The wait for the torch engine was interrupted.");
    }
  }
}
