package org.eegsweep.jobs.tracking;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.eegsweep.jobs.workspace.Hashes;
import org.jspecify.annotations.Nullable;

/**
 * A sweep's runs in its experiment, by identity. The experiment is read whole only once. A run
 * whose request has failed is looked up by its own tag, and any double of it is deleted: two
 * drivers, or a request that timed out, can create one.
 */
final class RunIndex {
  /** The place of one run. Whoever reads or writes it holds its monitor. */
  static final class Slot {
    @Nullable LoggedRun run;

    /**
     * Whether a request has failed since the run was read, so that the server may hold more or
     * less.
     */
    boolean stale;
  }

  /** Of two runs, a complete one is kept. */
  private static final Comparator<LoggedRun> BETTER =
      Comparator.<LoggedRun, Boolean>comparing(run -> run.fingerprint().isEmpty())
          .thenComparing(run -> run.info().id());

  private final MlflowConnection mlflow;
  private final TrackedSweep sweep;
  private final String experiment;
  private final Map<Map.Entry<String, String>, Slot> slots = new ConcurrentHashMap<>();

  /** The runs whose creation got no answer, and may still happen. */
  private final Set<Map.Entry<String, String>> abandoned = ConcurrentHashMap.newKeySet();

  RunIndex(MlflowConnection mlflow, TrackedSweep sweep, String experiment) throws IOException {
    this.mlflow = mlflow;
    this.sweep = sweep;
    this.experiment = experiment;
    search("").forEach((identity, run) -> slot(identity).run = run);
  }

  String experiment() {
    return experiment;
  }

  Slot slot(Map.Entry<String, String> identity) {
    return slots.computeIfAbsent(identity, unused -> new Slot());
  }

  /** Returns the run with this identity, and creates it with these tags if there is none. */
  LoggedRun find(RunContent content, Map<String, String> tags) throws IOException {
    Slot slot = slot(content.identity());
    synchronized (slot) {
      if (slot.stale) {
        slot.run = lookUp(content.identity());
        slot.stale = false;
      }
      if (slot.run == null) {
        Map<String, String> all = new TreeMap<>(tags);
        all.putAll(
            Map.of(
                content.identity().getKey(),
                content.identity().getValue(),
                TrackedSweep.TAG,
                sweep.name(),
                "mlflow.source.name",
                sweep.source(),
                "mlflow.source.type",
                "LOCAL",
                "mlflow.user",
                mlflow.http().address().user()));
        try {
          JsonNode info =
              mlflow.create(experiment, content.shortName(), content.times().start(), all);
          slot.run =
              new LoggedRun(
                  LoggedRun.Info.of(info),
                  Set.of(),
                  hash(tags),
                  false,
                  "",
                  LoggedRun.Ending.NONE,
                  0);
        } catch (IOException e) {
          slot.stale = true;
          abandoned.add(content.identity());
          throw e;
        }
      }
      return slot.run;
    }
  }

  /** Deletes the runs that abandoned requests have created since. */
  void deleteLateDoubles() throws IOException {
    for (Map.Entry<String, String> identity : List.copyOf(abandoned)) {
      Slot slot = slot(identity);
      synchronized (slot) {
        slot.run = lookUp(identity);
      }
      abandoned.remove(identity);
    }
  }

  static String hash(Map<String, String> tags) {
    return Hashes.id(List.of(new TreeMap<>(tags).toString()));
  }

  /** An identity's value is a hash or a plain word, so it needs no escaping. */
  private @Nullable LoggedRun lookUp(Map.Entry<String, String> identity) throws IOException {
    return search("tags.`%s` = '%s'".formatted(identity.getKey(), identity.getValue()))
        .get(identity);
  }

  private Map<Map.Entry<String, String>, LoggedRun> search(String filter) throws IOException {
    Map<Map.Entry<String, String>, LoggedRun> found = new HashMap<>();
    Set<String> doubles = new HashSet<>();
    mlflow.runs(
        experiment,
        filter,
        run -> {
          Map<String, String> tags = LoggedRun.pairs(run.path("data").path("tags"));
          Stream.of(RunContent.CELL, RunContent.REPORT, RunContent.SUMMARY)
              .filter(kind -> tags.containsKey(kind) && sweep.owns(tags))
              .findFirst()
              .ifPresent(
                  kind ->
                      found.merge(
                          Map.entry(kind, tags.getOrDefault(kind, "")),
                          LoggedRun.of(run, tags),
                          (one, other) -> {
                            // A paginated search can list the same run twice if runs are added
                            // meanwhile.
                            if (!one.info().id().equals(other.info().id())) {
                              doubles.add(
                                  BinaryOperator.maxBy(BETTER).apply(one, other).info().id());
                            }
                            return BinaryOperator.minBy(BETTER).apply(one, other);
                          }));
        });
    for (String run : doubles) {
      mlflow.delete(run);
    }
    return found;
  }
}
