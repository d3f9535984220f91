package org.eegsweep.jobs.tracking;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.eegsweep.jobs.workspace.Hashes;
import org.eegsweep.jobs.workspace.Location;

/**
 * An MLflow server on loopback, with its store in the workspace. It ends when its standard input
 * closes, and so with this JVM, even after a kill -9.
 */
public record LocalServer(Process process, TrackingUri address, Path log) implements AutoCloseable {
  private static final String PYTHON = "EEGSWEEP_MLFLOW_PYTHON";
  private static final int STOP_MINUTES = 5;

  /** The exit code of a server whose copy of the store could not be written back. */
  private static final int NOT_SAVED = 3;

  /** Whether the launcher has installed MLflow. */
  public static boolean isInstalled() {
    return System.getenv(PYTHON) != null;
  }

  /**
   * Starts the server and returns as soon as it listens; requests wait until MLflow has loaded.
   *
   * @param port 0 for any free port
   */
  public static LocalServer start(Location workspace, int port) throws IOException {
    // SQLite needs a local disk.
    Path store =
        workspace
            .child("mlflow")
            .local()
            .orElseGet(
                () ->
                    Path.of(
                        System.getenv("EEGSWEEP_HOME"),
                        "stores",
                        Hashes.id(List.of(workspace.toString()))));
    Path log = Files.createDirectories(store).resolve("server.log");
    Process process =
        new ProcessBuilder(
                System.getenv(PYTHON),
                System.getenv("EEGSWEEP_MLFLOW_SERVER"),
                store.toString(),
                String.valueOf(port))
            .redirectError(log.toFile())
            .start();
    String bound = process.inputReader(StandardCharsets.UTF_8).readLine();
    if (bound == null) {
      throw new IOException("the local MLflow server did not start; see " + log);
    }
    return new LocalServer(process, TrackingUri.parse("http://127.0.0.1:" + bound, Map.of()), log);
  }

  /** Waits until MLflow answers. */
  public void awaitReady() throws IOException {
    new MlflowConnection(HttpTransport.local(address)).findExperiment("Default");
  }

  /** Stops the server, and returns a warning if it could not keep what it was sent. */
  public Optional<String> stop() {
    try {
      // A server that works on a copy of its store now writes the copy back.
      process.getOutputStream().close();
      if (process.waitFor(STOP_MINUTES, TimeUnit.MINUTES)) {
        return Optional.of(
                "The local MLflow store was not brought up to date (see %s). The next run or report catches up."
                    .formatted(log))
            .filter(unused -> process.exitValue() == NOT_SAVED);
      }
    } catch (IOException ended) {
      return Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    }
    process.destroyForcibly().onExit().join();
    return Optional.empty();
  }

  @Override
  public void close() {
    stop();
  }
}
