package org.eegsweep.jobs.tracking;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.eegsweep.jobs.workspace.Hashes;
import org.eegsweep.jobs.workspace.StorageFormat;
import org.mlflow.api.proto.Service;
import org.mlflow.tracking.MlflowClient;
import org.mlflow.tracking.MlflowHttpException;
import org.mlflow.tracking.RunsPage;

/**
 * Wraps MLflow's Java client with a timeout on every call, and keeps requests within the server's
 * size limits.
 */
final class MlflowConnection implements AutoCloseable {
  private static final int MAX_METRICS = 800;
  private static final int MAX_PAIRS = 100;
  private static final int MAX_KEY = 250;
  private static final int MAX_VALUE = 5000;
  private static final int PAGE = 500;
  private static final Pattern PROXIED =
      Pattern.compile(
          "(?:mlflow-artifacts:(?://[^/]*)?|https?://.*/mlflow-artifacts/artifacts)(/.*)");

  /** One request. */
  interface Call<T> {
    T with(MlflowClient client) throws IOException;
  }

  private final TrackingUri address;
  private final Duration limit;
  private final MlflowClient client;
  private final ExecutorService calls = Executors.newCachedThreadPool(Tracker::daemon);

  MlflowConnection(TrackingUri address, Duration limit) {
    this.address = address;
    this.limit = limit;
    this.client = new MlflowClient(address.credentials());
  }

  <T> T call(Call<T> call) throws IOException {
    try {
      return calls.submit(() -> call.with(client)).get(limit.toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      throw new IOException("no answer within " + limit.toSeconds() + " s", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    } catch (ExecutionException e) {
      throw new IOException(reason(e), e);
    }
  }

  void send(Consumer<MlflowClient> request) throws IOException {
    call(
        c -> {
          request.accept(c);
          return c;
        });
  }

  /**
   * Returns the experiment's id, creating the experiment if needed. A deleted experiment still
   * reserves its name, so it is restored.
   */
  String experiment(String name) throws IOException {
    Optional<Service.Experiment> found = call(c -> c.getExperimentByName(name));
    if (found.isEmpty()) {
      return call(c -> c.createExperiment(name));
    }
    String id = found.get().getExperimentId();
    if (found.get().getLifecycleStage().equals("deleted")) {
      send(c -> c.restoreExperiment(id));
    }
    return id;
  }

  /** Passes every run that is not deleted to {@code each}. */
  void runs(String experiment, Consumer<Service.Run> each) throws IOException {
    Optional<String> token = Optional.empty();
    do {
      String from = token.orElse(null);
      RunsPage page =
          call(
              c ->
                  c.searchRuns(
                      List.of(experiment),
                      "",
                      Service.ViewType.ACTIVE_ONLY,
                      PAGE,
                      List.of(),
                      from));
      page.getItems().forEach(each);
      token = page.getNextPageToken();
    } while (token.isPresent());
  }

  /**
   * Creates a run without retries. MLflow's client would retry after an HTTP 500, and so could
   * create the run twice.
   */
  Service.RunInfo create(String experiment, String name, long start, Map<String, String> tags)
      throws IOException {
    ObjectNode request =
        StorageFormat.JSON
            .createObjectNode()
            .put("experiment_id", experiment)
            .put("run_name", name)
            .put("start_time", start);
    ArrayNode list = request.putArray("tags");
    tags.forEach((key, value) -> list.addObject().put("key", key).put("value", value));
    byte[] answer =
        http(
            "POST",
            "mlflow/runs/create",
            "application/json",
            StorageFormat.JSON.writeValueAsBytes(request));
    JsonNode info = StorageFormat.JSON.readTree(answer).path("run").path("info");
    return Service.RunInfo.newBuilder()
        .setRunId(info.path("run_id").asText())
        .setArtifactUri(info.path("artifact_uri").asText())
        .setStartTime(start)
        .build();
  }

  void log(
      String run,
      List<Service.Metric> metrics,
      Map<String, String> params,
      Map<String, String> tags)
      throws IOException {
    List<Service.Param> paramList =
        params.entrySet().stream()
            .map(
                e ->
                    Service.Param.newBuilder()
                        .setKey(e.getKey())
                        .setValue(cut(e.getValue(), MAX_VALUE))
                        .build())
            .toList();
    List<Service.RunTag> tagList =
        tags.entrySet().stream()
            .map(
                e ->
                    Service.RunTag.newBuilder()
                        .setKey(e.getKey())
                        .setValue(cut(e.getValue(), MAX_VALUE))
                        .build())
            .toList();
    for (int i = 0;
        i * MAX_METRICS < metrics.size() || i * MAX_PAIRS < Math.max(params.size(), tags.size());
        i++) {
      int batch = i;
      send(
          c ->
              c.logBatch(
                  run,
                  part(metrics, batch, MAX_METRICS),
                  part(paramList, batch, MAX_PAIRS),
                  part(tagList, batch, MAX_PAIRS)));
    }
  }

  /** Whether the server proxies this run's artifacts, as it does by default. */
  static boolean takesFiles(String artifactUri) {
    return PROXIED.matcher(artifactUri).matches();
  }

  /**
   * Uploads an artifact over HTTP, since MLflow's client would need the Python command for this.
   */
  void upload(String artifactUri, String name, byte[] bytes) throws IOException {
    String folder = PROXIED.matcher(artifactUri).replaceFirst("$1").replace(" ", "%20");
    http(
        "PUT",
        "mlflow-artifacts/artifacts" + folder + "/" + name,
        "application/octet-stream",
        bytes);
  }

  /**
   * Sanitises a param or metric name for MLflow. A changed name gets a hash suffix, so that it
   * stays unique.
   */
  static String key(String name) {
    String safe = cut(name.replaceAll("[^\\w. -]", "_"), MAX_KEY - 10);
    return safe.equals(name) ? name : safe + "-" + Hashes.id(List.of(name)).substring(0, 6);
  }

  static String cut(String text, int length) {
    return text.length() <= length
        ? text
        : text.substring(0, text.offsetByCodePoints(length, -1)) + "…";
  }

  private byte[] http(String method, String path, String type, byte[] body) throws IOException {
    return call(
        unused -> {
          HttpURLConnection connection =
              (HttpURLConnection) URI.create(address + "/api/2.0/" + path).toURL().openConnection();
          connection.setRequestMethod(method);
          connection.setConnectTimeout((int) limit.toMillis());
          connection.setReadTimeout((int) limit.toMillis());
          connection.setRequestProperty("Content-Type", type);
          address
              .authorization()
              .ifPresent(value -> connection.setRequestProperty("Authorization", value));
          // Streaming mode stops HttpURLConnection from silently retrying the request.
          connection.setFixedLengthStreamingMode(body.length);
          connection.setDoOutput(true);
          try (OutputStream out = connection.getOutputStream()) {
            out.write(body);
          }
          if (connection.getResponseCode() / 100 != 2) {
            throw new MlflowHttpException(
                connection.getResponseCode(), connection.getResponseMessage());
          }
          try (InputStream in = connection.getInputStream()) {
            return in.readAllBytes();
          }
        });
  }

  private static <T> List<T> part(List<T> all, int index, int size) {
    return all.subList(
        Math.min(all.size(), index * size), Math.min(all.size(), (index + 1) * size));
  }

  private static String reason(Throwable error) {
    if (error instanceof MlflowHttpException http) {
      String body = Objects.toString(http.getBodyMessage(), "").replaceAll("\\s+", " ");
      return ("it answered " + http.getStatusCode() + " " + cut(body, 200)).strip();
    }
    return error.getCause() == null ? String.valueOf(error.getMessage()) : reason(error.getCause());
  }

  @Override
  public void close() {
    calls.shutdownNow();
    client.close();
  }
}
