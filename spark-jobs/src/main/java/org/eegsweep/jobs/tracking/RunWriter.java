package org.eegsweep.jobs.tracking;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.eegsweep.jobs.workspace.CellStore;
import org.eegsweep.training.loop.Epoch;

/**
 * Brings runs to their content, from several threads. Writing is idempotent and safe to interrupt:
 * a run is created together with the tag that identifies it, and counts as complete only once it
 * has both its fingerprint and its end.
 */
final class RunWriter {
  private final MlflowConnection mlflow;
  private final RunIndex index;
  private final ArtifactStore artifacts;
  private final Set<String> datasets = ConcurrentHashMap.newKeySet();

  RunWriter(MlflowConnection mlflow, RunIndex index, ArtifactStore artifacts) {
    this.mlflow = mlflow;
    this.index = index;
    this.artifacts = artifacts;
  }

  RunIndex index() {
    return index;
  }

  /**
   * Creates or updates the run with this content. Returns a warning if the run had to end without
   * its artifacts.
   */
  Optional<String> write(RunContent content) throws IOException, InterruptedException {
    RunIndex.Slot slot = index.slot(content.identity());
    synchronized (slot) {
      if (!slot.stale && slot.run != null && isSettled(slot.run, content)) {
        return Optional.empty();
      }
      Map<String, String> tags = tags(content);
      LoggedRun run = index.find(content, tags);
      if (isSettled(run, content)) {
        return Optional.empty();
      }
      slot.stale = true;
      Optional<String> warning = update(slot, run, content, tags);
      slot.stale = false;
      return warning;
    }
  }

  /** The curves of a checkpoint may be read before their cell ends, and get here after it. */
  private static boolean isSettled(LoggedRun run, RunContent content) {
    return content.status() == RunContent.Status.RUNNING
        ? !run.fingerprint().isEmpty()
            && run.ending().status().equals(RunContent.Status.FINISHED.name())
        : run.shows(content);
  }

  private Map<String, String> tags(RunContent content) throws IOException {
    Map<String, String> tags = new TreeMap<>(content.tags());

    if (content.parent().isPresent()) {
      RunContent parent = content.parent().get();
      tags.put("mlflow.parentRunId", index.find(parent, tags(parent)).info().id());
    }
    return tags;
  }

  private Optional<String> update(
      RunIndex.Slot slot, LoggedRun run, RunContent content, Map<String, String> tags)
      throws IOException, InterruptedException {
    String id = run.info().id();
    boolean ends = content.status() != RunContent.Status.RUNNING;
    if (!run.hasDataset() && content.dataset().isPresent()) {
      logDataset(id, content.dataset().get());
    }
    List<String> files = ends ? files(content) : List.of();
    boolean skipsFiles = !files.isEmpty() && artifacts.isResting();
    Optional<String> failure =
        skipsFiles ? Optional.empty() : upload(content, files, run.info().artifactUri());
    String fingerprint = ends && !skipsFiles && failure.isEmpty() ? content.fingerprint() : "";

    Map<String, String> params = new TreeMap<>();
    content.params().forEach((key, value) -> params.put(MlflowConnection.key(key), value));
    Set<String> keys = Set.copyOf(params.keySet());
    params.keySet().removeAll(run.params()); // A param can be written only once.
    String hash = RunIndex.hash(tags);
    Map<String, String> changed = new TreeMap<>(hash.equals(run.tags()) ? Map.of() : tags);
    if (!fingerprint.equals(run.fingerprint())) {
      changed.put(LoggedRun.FINGERPRINT, fingerprint);
    }
    mlflow.log(id, metrics(content, run), params, changed);

    LoggedRun.Ending ending = ends ? LoggedRun.Ending.of(content) : run.ending();
    if (!ending.equals(run.ending())) {
      mlflow.end(id, ending);
    }
    slot.run =
        new LoggedRun(run.info(), keys, hash, true, fingerprint, ending, content.live().size());
    // The server has answered since, so the fault is the store's alone.
    failure.ifPresent(unused -> artifacts.rest());
    return failure;
  }

  /**
   * The server creates a data set with its first use, and refuses a second request that does so at
   * the same moment.
   */
  private void logDataset(String run, RunContent.Dataset dataset) throws IOException {
    if (!datasets.contains(dataset.digest())) {
      synchronized (RunWriter.class) {
        mlflow.logDataset(run, dataset);
        datasets.add(dataset.digest());
      }
    } else {
      mlflow.logDataset(run, dataset);
    }
  }

  /** Only a cell that was tested has weights and predictions. */
  private static List<String> files(RunContent content) {
    if (content.cell().isEmpty()) {
      return List.copyOf(content.files().keySet());
    }
    return content.metrics().containsKey("accuracy")
        ? CellStore.ARTIFACTS
        : List.of(CellStore.RESULT);
  }

  private Optional<String> upload(RunContent content, List<String> files, String artifactUri)
      throws IOException, InterruptedException {
    for (String name : files) {
      byte[] bytes =
          content.cell().isPresent()
              ? content.cell().get().file(name).bytes()
              : Objects.requireNonNull(content.files().get(name));
      try {
        artifacts.put(artifactUri, name, bytes);
      } catch (IOException e) {
        return Optional.of(
            "Cannot store MLflow's artifacts in %s: %s. Runs are logged without them. The workspace has the files, and the next run or report tries again."
                .formatted(
                    artifactUri
                        .replaceFirst("/[^/]+/artifacts$", "")
                        .replaceFirst("//[^/]*:[^/]*@", "//"),
                    e.getMessage()));
      }
    }
    return Optional.empty();
  }

  private static List<MlflowConnection.Measurement> metrics(RunContent content, LoggedRun run)
      throws IOException {
    // A cell's metrics all use the run's start time as their timestamp, so resending them adds no
    // duplicates. A summary's metrics change, and MLflow shows the value with the latest timestamp.
    long time =
        content.identity().getKey().equals(RunContent.CELL)
            ? run.info().start()
            : System.currentTimeMillis();
    List<MlflowConnection.Measurement> metrics = new ArrayList<>();
    content
        .metrics()
        .forEach(
            (name, value) ->
                metrics.add(
                    new MlflowConnection.Measurement(MlflowConnection.key(name), value, 0, time)));
    List<Epoch> epochs =
        content.cell().isPresent() && content.status() == RunContent.Status.FINISHED
            ? CellStore.curves(content.cell().get())
            : content.live().stream().skip(run.epochs()).toList();
    for (Epoch epoch : epochs) {
      epoch
          .metrics()
          .forEach(
              (name, value) ->
                  metrics.add(
                      new MlflowConnection.Measurement(
                          MlflowConnection.key(name), value, epoch.number(), time)));
    }
    return metrics;
  }
}
