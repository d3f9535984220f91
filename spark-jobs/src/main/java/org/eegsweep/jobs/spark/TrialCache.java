package org.eegsweep.jobs.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eegsweep.datasets.Prepared;
import org.eegsweep.jobs.workspace.TrialStore;

/** The recordings that an executor read last, within a bound. Tasks share them and only read. */
final class TrialCache {
  static final TrialCache OF_THIS_JVM = new TrialCache(Runtime.getRuntime().maxMemory() / 4);

  private final long bound;
  private final Map<TrialStore.Key, Prepared> kept =
      new LinkedHashMap<>(16, 0.75f, /* accessOrder= */ true);
  private long bytes;

  TrialCache(long bound) {
    this.bound = bound;
  }

  List<Prepared> read(TrialStore store, List<TrialStore.Key> keys) throws IOException {
    // What is here is taken first, or reading the rest could push it out just before its turn.
    Map<TrialStore.Key, Prepared> present = present(keys);
    List<Prepared> recordings = new ArrayList<>();
    for (TrialStore.Key key : keys) {
      Prepared found = present.get(key);
      recordings.add(found == null ? keep(key, store.read(key)) : found);
    }
    return recordings;
  }

  synchronized void clear() {
    kept.clear();
    bytes = 0;
  }

  private synchronized Map<TrialStore.Key, Prepared> present(List<TrialStore.Key> keys) {
    return keys.stream().filter(kept::containsKey).collect(Collectors.toMap(key -> key, kept::get));
  }

  private synchronized Prepared keep(TrialStore.Key key, Prepared prepared) {
    Prepared earlier = kept.putIfAbsent(key, prepared);
    if (earlier != null) {
      return earlier;
    }
    bytes += size(prepared);
    for (Iterator<Prepared> oldest = kept.values().iterator(); bytes > bound; oldest.remove()) {
      bytes -= size(oldest.next());
    }
    return prepared;
  }

  private static long size(Prepared prepared) {
    return prepared.trials().stream()
        .flatMap(trial -> trial.inputs().stream())
        .mapToLong(input -> (long) Float.BYTES * input.length)
        .sum();
  }
}
