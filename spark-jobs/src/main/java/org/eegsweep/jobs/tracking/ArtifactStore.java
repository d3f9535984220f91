package org.eegsweep.jobs.tracking;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.jobs.workspace.Location;

/**
 * Writes a run's files where its artifact URI points: through an MLflow server, or straight to a
 * file system.
 */
final class ArtifactStore {
  private static final String API = "/api/2.0/mlflow-artifacts/artifacts";
  private static final Pattern PROXIED = Pattern.compile("mlflow-artifacts:(?://([^/]*))?(/.*)");
  private static final Pattern ADDRESS = Pattern.compile("([^:]+://)([^/]+)(.*)");
  private static final int TRIES = 3;
  private static final Duration PAUSE = Duration.ofMillis(300);

  /** How long a store that has failed is left alone, so that each run does not wait for it. */
  private static final Duration REST = Duration.ofMinutes(1);

  private final HttpTransport http;
  private final Configuration hadoop;
  private volatile long restsUntil = System.nanoTime();

  ArtifactStore(HttpTransport http, Configuration hadoop, Map<String, String> environment) {
    this.http = http;
    this.hadoop = new Configuration(hadoop);
    Optional.ofNullable(environment.get("MLFLOW_S3_ENDPOINT_URL"))
        .filter(url -> !url.isEmpty())
        .ifPresent(
            url -> {
              this.hadoop.set("fs.s3a.endpoint", url);
              this.hadoop.setBoolean("fs.s3a.path.style.access", true);
            });
  }

  boolean isResting() {
    return System.nanoTime() - restsUntil < 0;
  }

  void rest() {
    restsUntil = System.nanoTime() + REST.toNanos();
  }

  /** Writes one file, and tries again after a failure that may pass. */
  void put(String artifactUri, String name, byte[] bytes) throws IOException, InterruptedException {
    for (int tries = 1; ; tries++) {
      try {
        write(resolve(artifactUri, http.address()), name, bytes);
        return;
      } catch (IOException e) {
        Duration asked =
            e instanceof HttpTransport.Refusal refusal ? refusal.pause() : Duration.ZERO;
        if (tries == TRIES || asked.compareTo(REST) > 0) {
          throw e;
        }
        Thread.sleep(Math.max(asked.toMillis(), tries * PAUSE.toMillis()));
      }
    }
  }

  /**
   * The URL of a folder that a server proxies, as MLflow's own client derives it; else the folder's
   * URI for Hadoop.
   */
  static String resolve(String artifactUri, TrackingUri server) {
    Matcher proxied = PROXIED.matcher(artifactUri);
    Matcher tracking = ADDRESS.matcher(server.toString());
    if (!proxied.matches() || !tracking.matches()) {
      return artifactUri.replaceFirst("^s3://", "s3a://");
    }
    String host = Objects.toString(proxied.group(1), "");
    return tracking.group(1)
        + (host.isEmpty() ? tracking.group(2) : host)
        + tracking.group(3)
        + API
        + proxied.group(2);
  }

  private void write(String folder, String name, byte[] bytes) throws IOException {
    if (folder.matches("(?is)https?://.*")) {
      http.send("PUT", folder.replace(" ", "%20") + "/" + name, bytes);
      return;
    }
    http.limited(
        () -> {
          Location place =
              Location.of(
                  folder.startsWith("file:")
                      ? URI.create(folder.replace(" ", "%20")).getPath()
                      : folder,
                  hadoop);
          if (place.local().filter(path -> !isShared(path)).isPresent()) {
            throw new IOException("that folder is on the server's own disk");
          }
          place.child(name).replace(out -> out.write(bytes));
          return true;
        });
  }

  /**
   * A run's folder is ROOT/EXPERIMENT/RUN/artifacts. Where this machine lacks ROOT, the server
   * would never see the files.
   */
  private boolean isShared(Path folder) {
    return http.address()
            .toString()
            .matches("(?i)https?://(localhost|127\\.[\\d.]+|\\[::1])([:/].*)?")
        || (folder.getNameCount() > 3 && Files.isDirectory(folder.resolve("../../..").normalize()));
  }
}
