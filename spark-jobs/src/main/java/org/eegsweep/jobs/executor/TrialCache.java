package org.eegsweep.jobs.executor;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.SparkEnv;
import org.eegsweep.jobs.workspace.TrialStore;
import org.jspecify.annotations.Nullable;

/**
 * Holds one copy per executor of each recording that its tasks read. A recording stays mapped while
 * a task holds a lease on it. Idle recordings are kept within a size limit, and the least recently
 * used are evicted first.
 */
public final class TrialCache {
  private static final long MAX_IDLE_BYTES = 4L << 30;

  /** Linux allows a process about 65,000 mappings. */
  private static final int MAX_IDLE_RECORDINGS = 20_000;

  /** An example's metadata takes about 100 bytes of heap while its recording is mapped. */
  private static final long MAX_IDLE_EXAMPLES = Runtime.getRuntime().maxMemory() / 2_000;

  public static final TrialCache OF_THIS_JVM =
      new TrialCache(TrialCache::sparkFolder, MAX_IDLE_BYTES);

  private record Name(String store, TrialStore.Key key) {}

  /** A recording that is mapped, or is about to be. The cache's lock guards {@code leases}. */
  private static final class Slot {
    private int leases;
    private volatile @Nullable MappedRecording recording;
  }

  /** Recordings that stay mapped until the lease is closed. */
  public final class Lease implements AutoCloseable {
    private final List<Slot> held;
    private final List<MappedRecording> recordings = new ArrayList<>();

    private Lease(List<Slot> held) {
      this.held = held;
    }

    public List<MappedRecording> recordings() {
      return recordings;
    }

    @Override
    public void close() {
      release(held);
      held.clear();
    }
  }

  private final Supplier<Path> folder;
  private final long maxIdleBytes;
  private final Map<Name, Slot> slots = new LinkedHashMap<>(16, 0.75f, /* accessOrder= */ true);

  TrialCache(Supplier<Path> folder, long maxIdleBytes) {
    this.folder = folder;
    this.maxIdleBytes = maxIdleBytes;
  }

  public Lease lease(TrialStore store, List<TrialStore.Key> keys) throws IOException {
    // All slots are taken first, so that loading one recording cannot evict another of these.
    Lease lease = new Lease(take(store, keys));
    boolean whole = false;
    try {
      // Tasks that want the same recordings start at different ones, and so share the loading.
      int first = ThreadLocalRandom.current().nextInt(Math.max(1, keys.size()));
      MappedRecording[] recordings = new MappedRecording[keys.size()];
      for (int step = 0; step < keys.size(); step++) {
        int i = (first + step) % keys.size();
        recordings[i] = load(lease.held.get(i), store, keys.get(i));
      }
      lease.recordings.addAll(List.of(recordings));
      whole = true;
      return lease;
    } finally {
      if (!whole) {
        lease.close();
      }
    }
  }

  /** Unmaps every recording that no task holds. */
  public synchronized void clear() {
    evict(0);
  }

  /** The size of all mapped recordings. */
  synchronized long bytes() {
    return slots.values().stream()
        .flatMap(slot -> Stream.ofNullable(slot.recording))
        .mapToLong(MappedRecording::bytes)
        .sum();
  }

  private MappedRecording load(Slot slot, TrialStore store, TrialStore.Key key) throws IOException {
    synchronized (slot) {
      MappedRecording recording = slot.recording;
      if (recording == null) {
        recording = MappedRecording.load(store, key, folder.get());
        slot.recording = recording;
      }
      return recording;
    }
  }

  private synchronized List<Slot> take(TrialStore store, List<TrialStore.Key> keys) {
    List<Slot> taken = new ArrayList<>();
    for (TrialStore.Key key : keys) {
      Slot slot =
          slots.computeIfAbsent(new Name(store.folder().toString(), key), unused -> new Slot());
      slot.leases++;
      taken.add(slot);
    }
    // Evict here rather than on release, so the next fold can reuse a study larger than the limit.
    evict(Math.min(maxIdleBytes, folder.get().toFile().getUsableSpace() / 4));
    return taken;
  }

  private synchronized void release(List<Slot> held) {
    held.forEach(slot -> slot.leases--);
  }

  /** Evicts idle recordings, the least recently used first, until the rest fit the limits. */
  private void evict(long boundInBytes) {
    List<Name> names = new ArrayList<>(slots.keySet());
    List<Slot> all = new ArrayList<>(slots.values());
    long bytes = 0;
    long examples = 0;
    int count = 0;
    for (int i = all.size() - 1; i >= 0; i--) {
      MappedRecording recording = all.get(i).recording;
      if (all.get(i).leases > 0) {
        continue;
      } else if (recording == null) {
        slots.remove(names.get(i));
        continue;
      }
      bytes += recording.bytes();
      examples += recording.trials().size();
      count++;
      if (bytes >= boundInBytes || examples > MAX_IDLE_EXAMPLES || count > MAX_IDLE_RECORDINGS) {
        slots.remove(names.get(i));
        recording.close();
      }
    }
  }

  /** The executor's scratch folder, which the cluster manager or spark.local.dir names. */
  private static Path sparkFolder() {
    SparkEnv spark = SparkEnv.get();
    return spark == null || spark.isStopped()
        ? Path.of(System.getProperty("java.io.tmpdir"))
        : spark.blockManager().diskBlockManager().localDirs()[0].toPath();
  }
}
