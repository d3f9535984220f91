package org.eegsweep.jobs.plan;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.datasets.trials.RecordingSource;
import org.eegsweep.datasets.trials.TrialInfo;
import org.eegsweep.jobs.workspace.Hashes;
import org.eegsweep.jobs.workspace.TrialStore;

/**
 * The trials stored under legacy keys, which do not cover how a file was read. They are checked
 * against the current survey, cue by cue. docs/formats.md has the rule.
 */
final class LegacyTrials {
  enum Verdict {
    /** The stored trials are those that the spec asks for. */
    SAME,
    MISSING,
    STALE,
    /** The current rejection rule drops different trials, or the stored trials are missing. */
    OTHER_REJECTION,
    /** The trials must be prepared with the current rule before the two rules can be compared. */
    UNCHECKED_REJECTION
  }

  private final RecordingDigests digests;
  private final TrialStore store;
  private final Map<PlannedData, Map<RecordingId, List<TrialInfo>>> surveyed =
      new ConcurrentHashMap<>();
  private final Map<TrialStore.Key, Verdict> verdicts = new ConcurrentHashMap<>();

  LegacyTrials(RecordingDigests digests, TrialStore store) {
    this.digests = digests;
    this.store = store;
  }

  /**
   * The preprocessing identity as a legacy release computed it, without a {@code RejectionScope}.
   */
  static String preprocessing(PlannedData dataset) {
    Preprocessing steps = dataset.survey().preprocessing();
    return steps.extras().scope() == null ? dataset.preprocessing() : steps.unscoped().identity();
  }

  TrialStore.Key key(RecordingDigests.Stamped recording) {
    RecordingSource source = recording.source();
    return new TrialStore.Key(
        Hashes.id(List.of(preprocessing(recording.dataset()))),
        source.place().subject(),
        Hashes.id(List.of(source.identity(), digests.digest(recording))));
  }

  /**
   * The key of a recording's trials: the legacy key if the trials stored there are still valid, or
   * else the current key.
   */
  TrialStore.Key location(RecordingDigests.Stamped recording) throws IOException {
    return isScoped(recording) || check(recording) != Verdict.SAME
        ? digests.key(recording)
        : key(recording);
  }

  Verdict check(RecordingDigests.Stamped recording) throws IOException {
    TrialStore.Key today = digests.key(recording);
    Verdict verdict = verdicts.get(today);
    if (verdict == null) {
      verdict = compare(recording);
      verdicts.put(today, verdict);
    }
    return verdict;
  }

  /** The examples of one recording in the current survey, in order. */
  List<TrialInfo> surveyed(PlannedData dataset, RecordingId place) {
    return surveyed
        .computeIfAbsent(
            dataset,
            unused ->
                dataset.survey().trials().stream().collect(Collectors.groupingBy(TrialInfo::place)))
        .getOrDefault(place, List.of());
  }

  private Verdict compare(RecordingDigests.Stamped recording) throws IOException {
    Optional<TrialStore.Listing> stored = store.list(key(recording));
    if (stored.isEmpty()) {
      return isScoped(recording) ? Verdict.OTHER_REJECTION : Verdict.MISSING;
    }
    List<TrialInfo> all =
        Stream.concat(stored.get().trials().stream(), stored.get().lost().stream())
            .sorted()
            .toList();
    if (!all.equals(surveyed(recording.dataset(), recording.source().place()))) {
      return Verdict.STALE;
    } else if (!isScoped(recording)) {
      return Verdict.SAME;
    }
    return store
        .list(digests.key(recording))
        .map(today -> today.equals(stored.get()) ? Verdict.SAME : Verdict.OTHER_REJECTION)
        .orElse(Verdict.UNCHECKED_REJECTION);
  }

  private static boolean isScoped(RecordingDigests.Stamped recording) {
    return recording.dataset().survey().preprocessing().extras().scope() != null;
  }
}
