package org.eegsweep.jobs.tracking;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegsweep.jobs.workspace.CellStore;
import org.eegsweep.training.loop.Epoch;
import org.mlflow.api.proto.Service;

/**
 * A cached view of a sweep's MLflow experiment. Writing a run is idempotent and safe to interrupt:
 * a run is created together with the tag that identifies it, and gets its fingerprint only once it
 * is complete. After any failure the view may be stale, so it is discarded and read again.
 */
final class Experiment {
  private static final String LOGGED = "eegsweep.logged";

  /** {@code epochs} is the number of epochs already logged for a running cell. */
  private record Run(Service.RunInfo info, Set<String> params, String fingerprint, int epochs) {}

  private final MlflowConnection mlflow;
  private final String id;
  private final Map<Map.Entry<String, String>, Run> runs = new HashMap<>();

  private Experiment(MlflowConnection mlflow, String id) {
    this.mlflow = mlflow;
    this.id = id;
  }

  static Experiment open(MlflowConnection mlflow, String name) throws IOException {
    Experiment experiment = new Experiment(mlflow, mlflow.experiment(name));
    List<String> doubles = new ArrayList<>();
    mlflow.runs(experiment.id, run -> experiment.index(run, doubles));
    for (String run : doubles) {
      mlflow.send(client -> client.deleteRun(run));
    }
    return experiment;
  }

  String id() {
    return id;
  }

  /**
   * Creates or updates the run with this content. Returns a warning if the server does not accept
   * the run's artifacts.
   */
  Optional<String> write(RunContent entry) throws IOException {
    Run run = find(entry);
    String fingerprint = entry.fingerprint();
    if (run.fingerprint().equals(fingerprint)) {
      return Optional.empty();
    }
    String runId = run.info().getRunId();
    Map<String, String> tags = new TreeMap<>(entry.tags());
    tags.put("mlflow.runName", name(entry));
    if (entry.parent().isPresent()) {
      tags.put("mlflow.parentRunId", find(entry.parent().get()).info().getRunId());
    }
    // A param can be written only once.
    Map<String, String> params = new TreeMap<>();
    entry.params().forEach((key, value) -> params.put(MlflowConnection.key(key), value));
    Set<String> keys = Set.copyOf(params.keySet());
    params.keySet().removeAll(run.params());
    mlflow.log(runId, metrics(entry, run), params, tags);
    if (entry.status() == RunContent.Status.RUNNING) {
      runs.put(entry.identity(), new Run(run.info(), keys, "", entry.live().size()));
      return Optional.empty();
    }
    Optional<String> warning = upload(entry, run.info().getArtifactUri());
    mlflow.send(
        c ->
            c.setTerminated(
                runId, Service.RunStatus.valueOf(entry.status().name()), entry.times().end()));
    mlflow.send(c -> c.setTag(runId, LOGGED, fingerprint));
    runs.put(entry.identity(), new Run(run.info(), keys, fingerprint, 0));
    return warning;
  }

  private Run find(RunContent entry) throws IOException {
    Run run = runs.get(entry.identity());
    if (run == null) {
      run =
          new Run(
              mlflow.create(
                  id, name(entry), entry.times().start(), Map.ofEntries(entry.identity())),
              Set.of(),
              "",
              0);
      runs.put(entry.identity(), run);
    }
    return run;
  }

  private Optional<String> upload(RunContent entry, String artifactUri) throws IOException {
    if (entry.cell().isEmpty() && entry.files().isEmpty()) {
      return Optional.empty();
    } else if (!MlflowConnection.takesFiles(artifactUri)) {
      return Optional.of(
          "MLflow does not serve this experiment's artifacts, so weights, predictions and the report are in the workspace alone.");
    }
    for (Map.Entry<String, byte[]> file : entry.files().entrySet()) {
      mlflow.upload(artifactUri, file.getKey(), file.getValue());
    }
    if (entry.cell().isEmpty()) {
      return Optional.empty();
    }
    // Only a cell that was tested has weights and predictions.
    for (String name :
        entry.metrics().containsKey("accuracy") ? CellStore.ARTIFACTS : List.of(CellStore.RESULT)) {
      mlflow.upload(artifactUri, name, entry.cell().get().file(name).bytes());
    }
    return Optional.empty();
  }

  private static List<Service.Metric> metrics(RunContent entry, Run run) throws IOException {
    // A cell's metrics all use the run's start time as their timestamp, so resending them adds no
    // duplicates. A summary's metrics change, and MLflow shows the value with the latest timestamp.
    long time =
        entry.identity().getKey().equals(RunContent.CELL)
            ? run.info().getStartTime()
            : System.currentTimeMillis();
    List<Service.Metric> metrics = new ArrayList<>();
    entry.metrics().forEach((name, value) -> metrics.add(metric(name, value, 0, time)));
    List<Epoch> epochs =
        entry.cell().isPresent() && entry.status() == RunContent.Status.FINISHED
            ? CellStore.curves(entry.cell().get())
            : entry.live().stream().skip(run.epochs()).toList();
    for (Epoch epoch : epochs) {
      epoch
          .metrics()
          .forEach((name, value) -> metrics.add(metric(name, value, epoch.number(), time)));
    }
    return metrics;
  }

  private static Service.Metric metric(String name, double value, long step, long time) {
    return Service.Metric.newBuilder()
        .setKey(MlflowConnection.key(name))
        .setValue(value)
        .setStep(step)
        .setTimestamp(time)
        .build();
  }

  private static String name(RunContent entry) {
    return MlflowConnection.cut(entry.name(), 250);
  }

  /** Indexes a run and collects duplicates, which two drivers or a timed-out request can create. */
  private void index(Service.Run found, List<String> doubles) {
    Map<String, String> tags = new HashMap<>();
    found.getData().getTagsList().forEach(tag -> tags.put(tag.getKey(), tag.getValue()));
    String kind =
        Stream.of(RunContent.CELL, RunContent.REPORT)
            .filter(tags::containsKey)
            .findFirst()
            .orElse(RunContent.SUMMARY);
    String value = tags.get(kind);
    if (value == null) {
      return;
    }
    Set<String> params =
        found.getData().getParamsList().stream()
            .map(p -> p.getKey().intern())
            .collect(Collectors.toUnmodifiableSet());
    Comparator<Run> better =
        Comparator.<Run, Boolean>comparing(run -> run.fingerprint().isEmpty())
            .thenComparing(run -> run.info().getRunId());
    runs.merge(
        Map.entry(kind, value),
        new Run(found.getInfo(), params, tags.getOrDefault(LOGGED, ""), 0),
        (one, other) -> {
          // A paginated search can list the same run twice if runs are added meanwhile.
          if (!one.info().getRunId().equals(other.info().getRunId())) {
            doubles.add(BinaryOperator.maxBy(better).apply(one, other).info().getRunId());
          }
          return BinaryOperator.minBy(better).apply(one, other);
        });
  }
}
