package org.eegsweep.jobs.plan;

import java.io.IOException;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.screening.Screening;
import org.eegsweep.datasets.trials.RecordingSource;
import org.eegsweep.jobs.workspace.Hashes;
import org.eegsweep.jobs.workspace.Location;
import org.eegsweep.jobs.workspace.StorageFormat;
import org.eegsweep.jobs.workspace.TrialStore;
import org.eegsweep.jobs.workspace.Workspace;

/**
 * The digests of a plan's recordings. Each is cached in the workspace under its stamp (paths, sizes
 * and times), so a recording is hashed only once.
 */
public final class RecordingDigests {
  /** A recording of one of the plan's data sections. */
  public record Stamped(PlannedData dataset, RecordingSource source, String stamp) {}

  private record Cache(Map<String, String> digests) {}

  private final Location file;
  private final Map<PlannedData, List<Stamped>> recordings = new LinkedHashMap<>();
  private final Map<String, String> known = new ConcurrentHashMap<>();

  private RecordingDigests(Location file) {
    this.file = file;
  }

  public static RecordingDigests read(Plan plan, Workspace workspace) throws IOException {
    RecordingDigests digests = new RecordingDigests(workspace.digests());
    digests.known.putAll(digests.stored());
    for (PlannedData dataset : plan.datasets()) {
      digests.recordings.put(
          dataset,
          dataset.survey().sources().stream()
              .map(s -> new Stamped(dataset, s, dataset.data().stamp(s)))
              .toList());
    }
    return digests;
  }

  /** The recordings that are new or have changed, each once. */
  public List<Stamped> missing() {
    Set<String> seen = new HashSet<>(known.keySet());
    return recordings.values().stream()
        .flatMap(List::stream)
        .filter(recording -> seen.add(recording.stamp()))
        .toList();
  }

  public void put(String stamp, String digest) {
    known.put(stamp, digest);
  }

  /** Computes the missing digests in this process, for commands that do not start Spark. */
  public void completeHere() {
    missing().forEach(r -> put(r.stamp(), r.dataset().data().digest(r.source())));
  }

  /**
   * Saves the cache. If two sweeps save at once, the new entries of one are lost, which only means
   * that they are computed again.
   */
  public void save() throws IOException {
    Map<String, String> all = new TreeMap<>(stored());
    all.putAll(known);
    file.replace(StorageFormat.json(new Cache(all)));
  }

  /** The recordings of some subjects, in order. */
  public List<Stamped> of(PlannedData dataset, Collection<String> subjects) {
    Set<String> wanted = Set.copyOf(subjects);
    return Objects.requireNonNull(recordings.get(dataset)).stream()
        .filter(r -> wanted.contains(r.source().place().subject()))
        .toList();
  }

  /** The current (non-legacy) key of a recording's trials. The recording's digest must be known. */
  TrialStore.Key key(Stamped recording) {
    List<Stamped> together = preparedWith(recording);
    String own = hash(recording);
    return new TrialStore.Key(
        Hashes.id(List.of(recording.dataset().preprocessing())),
        recording.source().place().subject(),
        together.size() == 1
            ? own
            : Hashes.id(Stream.concat(Stream.of(own), together.stream().map(this::hash)).toList()));
  }

  /**
   * The recordings on which a recording's trials depend: its whole session if they are aligned, and
   * else itself.
   */
  public List<Stamped> preparedWith(Stamped recording) {
    if (!recording.dataset().survey().preprocessing().aligns()) {
      return List.of(recording);
    }
    RecordingId place = recording.source().place();
    return of(recording.dataset(), List.of(place.subject())).stream()
        .filter(other -> other.source().place().session().equals(place.session()))
        .toList();
  }

  /** The key of a recording's screening. The recording's digest must be known. */
  public String screeningKey(Stamped recording) {
    return Hashes.id(
        List.of(hash(recording), Screening.identity(recording.dataset().survey().preprocessing())));
  }

  private String hash(Stamped recording) {
    return Hashes.id(
        List.of(recording.source().identity(), digest(recording), recording.source().layout()));
  }

  String digest(Stamped recording) {
    return Objects.requireNonNull(known.get(recording.stamp()));
  }

  private Map<String, String> stored() throws IOException {
    return StorageFormat.read(file, Cache.class).map(Cache::digests).orElse(Map.of());
  }
}
