package org.eegsweep.jobs.tracking;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.eegsweep.jobs.workspace.Hashes;
import org.eegsweep.jobs.workspace.StorageFormat;

/** The calls of MLflow's REST API that tracking needs, kept within the server's size limits. */
record MlflowConnection(HttpTransport http) {
  private static final int MAX_METRICS = 800;
  private static final int MAX_PAIRS = 100;
  private static final int MAX_KEY = 250;
  private static final int MAX_VALUE = 5000;
  private static final int PAGE = 500;
  private static final int NOT_FOUND = 404;

  /** One value of a metric. */
  record Measurement(String key, double value, long step, long timestamp) {}

  /**
   * Returns the experiment's id, creating the experiment if needed. A deleted experiment still
   * reserves its name, so it is restored.
   */
  String experiment(String name) throws IOException {
    Optional<JsonNode> found = findExperiment(name);
    if (found.isEmpty()) {
      try {
        return field(post("experiments/create", Map.of("name", name)), "experiment_id");
      } catch (HttpTransport.Refusal refusal) {
        // Another sweep may have created it meanwhile.
        found = Optional.of(findExperiment(name).orElseThrow(() -> refusal));
      }
    }
    String id = field(found.get(), "experiment_id");
    if (found.get().path("lifecycle_stage").asText().equals("deleted")) {
      post("experiments/restore", Map.of("experiment_id", id));
    }
    return id;
  }

  Optional<JsonNode> findExperiment(String name) throws IOException {
    try {
      return Optional.of(
          request(
                  "GET",
                  "experiments/get-by-name?experiment_name="
                      + URLEncoder.encode(name, StandardCharsets.UTF_8),
                  new byte[0])
              .path("experiment"));
    } catch (HttpTransport.Refusal refusal) {
      if (refusal.status() == NOT_FOUND) {
        return Optional.empty();
      }
      throw refusal;
    }
  }

  /** Passes every run that matches the filter, and is not deleted, to {@code each}. */
  void runs(String experiment, String filter, Consumer<JsonNode> each) throws IOException {
    Map<String, Object> query =
        new HashMap<>(
            Map.of("experiment_ids", List.of(experiment), "filter", filter, "max_results", PAGE));
    String token;
    do {
      JsonNode page = post("runs/search", query);
      page.path("runs").forEach(each);
      token = page.path("next_page_token").asText();
      query.put("page_token", token);
    } while (!token.isEmpty());
  }

  /** Returns the new run's info. */
  JsonNode create(String experiment, String name, long start, Map<String, String> tags)
      throws IOException {
    JsonNode info =
        post(
                "runs/create",
                Map.of(
                    "experiment_id",
                    experiment,
                    "run_name",
                    name,
                    "user_id",
                    http.address().user(),
                    "start_time",
                    start,
                    "tags",
                    pairs(tags)))
            .path("run")
            .path("info");
    field(info, "run_id");
    return info;
  }

  /** The tags arrive last, so that one of them can vouch for all the rest. */
  void log(
      String run, List<Measurement> metrics, Map<String, String> params, Map<String, String> tags)
      throws IOException {
    List<Map<String, String>> paramList = pairs(params);
    int batches =
        Math.max(
            1,
            Math.max(
                (metrics.size() + MAX_METRICS - 1) / MAX_METRICS,
                (params.size() + MAX_PAIRS - 1) / MAX_PAIRS));
    for (int i = 0; i < batches; i++) {
      post(
          "runs/log-batch",
          Map.of(
              "run_id",
              run,
              "metrics",
              part(metrics, i, MAX_METRICS),
              "params",
              part(paramList, i, MAX_PAIRS),
              "tags",
              i == batches - 1 ? pairs(tags) : List.of()));
    }
  }

  void logDataset(String run, RunContent.Dataset dataset) throws IOException {
    Map<String, String> described =
        Map.of(
            "name",
            cut(dataset.name(), MAX_KEY),
            "digest",
            dataset.digest(),
            "source_type",
            "code",
            "source",
            StorageFormat.JSON.writeValueAsString(Map.of("tags", dataset.settings())));
    post(
        "runs/log-inputs",
        Map.of("run_id", run, "datasets", List.of(Map.of("dataset", described))));
  }

  /**
   * A run's name changes here, and never as a tag in a batch. For that tag the server takes four of
   * its 15 database connections, so several such batches at once lock it up.
   */
  void end(String run, LoggedRun.Ending ending) throws IOException {
    post(
        "runs/update",
        Map.of(
            "run_id",
            run,
            "status",
            ending.status(),
            "end_time",
            ending.time(),
            "run_name",
            ending.name()));
  }

  void delete(String run) throws IOException {
    post("runs/delete", Map.of("run_id", run));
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

  private JsonNode post(String path, Map<String, ?> body) throws IOException {
    return request("POST", path, StorageFormat.JSON.writeValueAsBytes(body));
  }

  private JsonNode request(String method, String path, byte[] body) throws IOException {
    byte[] answer = http.send(method, http.address() + "/api/2.0/mlflow/" + path, body);
    try {
      return StorageFormat.JSON.readTree(answer);
    } catch (JsonProcessingException e) {
      throw new IOException("its answer is not JSON, so it may be a login page", e);
    }
  }

  private static String field(JsonNode answer, String name) throws IOException {
    if (!answer.hasNonNull(name)) {
      throw new IOException("its answer has no " + name);
    }
    return answer.get(name).asText();
  }

  private static List<Map<String, String>> pairs(Map<String, String> values) {
    return values.entrySet().stream()
        .map(each -> Map.of("key", each.getKey(), "value", cut(each.getValue(), MAX_VALUE)))
        .toList();
  }

  private static <T> List<T> part(List<T> all, int index, int size) {
    return all.subList(
        Math.min(all.size(), index * size), Math.min(all.size(), (index + 1) * size));
  }
}
