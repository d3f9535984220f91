package org.eegsweep.jobs.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eegsweep.datasets.Trial;
import org.eegsweep.jobs.workspace.TrialStore;

/** The recordings that an executor read last, within a bound. Tasks share them and only read. */
final class TrialCache {
  static final TrialCache OF_THIS_JVM = new TrialCache(Runtime.getRuntime().maxMemory() / 4);

  private final long bound;
  private final Map<TrialStore.Key, List<Trial>> kept =
      new LinkedHashMap<>(16, 0.75f, /* accessOrder= */ true);
  private long bytes;

  TrialCache(long bound) {
    this.bound = bound;
  }

  List<Trial> read(TrialStore store, List<TrialStore.Key> keys) throws IOException {
    // What is here is taken first, or reading the rest could push it out just before its turn.
    Map<TrialStore.Key, List<Trial>> present = present(keys);
    List<Trial> trials = new ArrayList<>();
    for (TrialStore.Key key : keys) {
      List<Trial> found = present.get(key);
      trials.addAll(found == null ? keep(key, store.read(key)) : found);
    }
    return trials;
  }

  private synchronized Map<TrialStore.Key, List<Trial>> present(List<TrialStore.Key> keys) {
    return keys.stream().filter(kept::containsKey).collect(Collectors.toMap(key -> key, kept::get));
  }

  private synchronized List<Trial> keep(TrialStore.Key key, List<Trial> trials) {
    List<Trial> earlier = kept.putIfAbsent(key, trials);
    if (earlier != null) {
      return earlier;
    }
    bytes += size(trials);
    for (Iterator<List<Trial>> oldest = kept.values().iterator(); bytes > bound; oldest.remove()) {
      bytes -= size(oldest.next());
    }
    return trials;
  }

  private static long size(List<Trial> trials) {
    return trials.stream()
        .flatMap(trial -> trial.inputs().stream())
        .mapToLong(input -> (long) Float.BYTES * input.length)
        .sum();
  }
}
