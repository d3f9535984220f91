package org.eegsweep.jobs.executor;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.apache.spark.storage.StorageUtils;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.trials.TrialInfo;
import org.eegsweep.jobs.workspace.TrialStore;

/**
 * A recording's stored trials, unscaled, in a read-only memory-mapped file. The operating system
 * caches as much of the file as fits in memory, and no signal is on the heap.
 */
public final class MappedRecording implements AutoCloseable {
  private final MappedByteBuffer bytes;
  private final FloatBuffer values;
  private final List<MappedTrial> trials = new ArrayList<>();
  private final List<TrialInfo> lost;

  /** A trial in the file, with the sizes of its inputs, which are stored contiguously. */
  private record Entry(TrialInfo info, List<Integer> sizes) {}

  private MappedRecording(MappedByteBuffer bytes, List<Entry> entries, List<TrialInfo> lost) {
    this.bytes = bytes;
    this.values = bytes.order(ByteOrder.nativeOrder()).asFloatBuffer();
    this.lost = lost;
    int start = 0;
    for (Entry entry : entries) {
      MappedTrial trial = MappedTrial.whole(entry.info(), values, start, entry.sizes());
      trials.add(trial);
      start += trial.length();
    }
  }

  /**
   * Copies the trials from the workspace to a file in {@code folder}. The file is unlinked as soon
   * as it is opened, so the operating system frees it however this process ends.
   */
  static MappedRecording load(TrialStore store, TrialStore.Key key, Path folder)
      throws IOException {
    try (FileChannel file = create(folder)) {
      List<Entry> entries = new ArrayList<>();
      Map<List<Integer>, List<Integer>> sizes = new HashMap<>();
      Map<RecordingId, RecordingId> places = new HashMap<>();
      List<TrialInfo> lost =
          store.stream(
              key,
              trial -> {
                append(trial.joined(), file, folder);
                // A study may have millions of examples, so equal ids and sizes are interned.
                entries.add(
                    new Entry(
                        trial.info().at(places.computeIfAbsent(trial.info().place(), same -> same)),
                        sizes.computeIfAbsent(
                            trial.inputs().stream().map(input -> input.length).toList(),
                            same -> same)));
              });
      return new MappedRecording(
          file.map(FileChannel.MapMode.READ_ONLY, 0, file.size()), entries, lost);
    }
  }

  public List<MappedTrial> trials() {
    return trials;
  }

  /** See {@code PreparedRecording.lost()}. */
  public List<TrialInfo> lost() {
    return lost;
  }

  long bytes() {
    return bytes.capacity();
  }

  /** Frees the disk space at once. Reading a trial afterwards would crash the JVM. */
  @Override
  public void close() {
    StorageUtils.dispose(bytes);
  }

  private static FileChannel create(Path folder) throws IOException {
    try {
      return FileChannel.open(
          Files.createTempFile(folder, "eegsweep-trials-", ".f32"),
          StandardOpenOption.READ,
          StandardOpenOption.WRITE,
          StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw noRoom(folder, e);
    }
  }

  private static void append(float[] signal, FileChannel file, Path folder) throws IOException {
    ByteBuffer buffer =
        ByteBuffer.allocate(Float.BYTES * signal.length).order(ByteOrder.nativeOrder());
    buffer.asFloatBuffer().put(signal);
    try {
      while (buffer.hasRemaining()) {
        file.write(buffer);
      }
    } catch (ClosedByInterruptException e) {
      throw new CancellationException("The task was stopped");
    } catch (IOException e) {
      throw noRoom(folder, e);
    }
  }

  private static IOException noRoom(Path folder, IOException cause) {
    return new IOException(
        "Cannot keep a copy of the trials in %s: %s. Set spark.local.dir with --conf to a local disk with room for them."
            .formatted(folder, cause.getMessage()),
        cause);
  }
}
