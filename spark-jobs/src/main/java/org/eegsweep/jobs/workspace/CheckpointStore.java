package org.eegsweep.jobs.workspace;

import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.hadoop.fs.FileStatus;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Safetensors;
import org.eegsweep.training.engine.Memory;
import org.eegsweep.training.loop.Checkpoint;
import org.eegsweep.training.loop.Epoch;

/**
 * The workspace's {@code checkpoints/}: one file for each partly trained cell. Two attempts at a
 * cell pass through the same states, so it does not matter which attempt wrote the file.
 */
public record CheckpointStore(Location folder) {
  private static final String SUFFIX = ".safetensors";
  private static final String SUM = "sha256";
  private static final String STATE = "state";

  /**
   * A checkpoint, with the training time spent so far.
   *
   * @param started when the first attempt began, in milliseconds since 1970
   */
  public record Saved(Checkpoint checkpoint, long started, double seconds) {}

  /** A checkpoint without its tensors. The field names are part of the stored format. */
  record State(String cell, List<Epoch> curves, int steps, long started, double seconds) {}

  public void write(String id, Saved saved) throws IOException {
    file(id).replace(content(id, saved));
  }

  /** Returns empty if the cell's checkpoint is missing or damaged. */
  public Optional<Saved> read(String id) throws IOException {
    return read(id, file(id));
  }

  /** Serialises a checkpoint, for this store or for the folder of a search's stop. */
  public static FileContent content(String id, Saved saved) throws IOException {
    Checkpoint checkpoint = saved.checkpoint();
    Memory memory = checkpoint.memory();
    Map<String, Safetensors.Tensor> tensors = new TreeMap<>();
    put("weight/", checkpoint.weights(), tensors);
    put("best/", checkpoint.best(), tensors);
    put("first/", memory.first(), tensors);
    put("second/", memory.second(), tensors);
    State state =
        new State(id, checkpoint.curves(), memory.steps(), saved.started(), saved.seconds());
    Map<String, String> metadata = new TreeMap<>();
    metadata.put(StorageFormat.KEY, String.valueOf(StorageFormat.VERSION));
    metadata.put(STATE, StorageFormat.JSON.writeValueAsString(state));
    metadata.put(SUM, sum(metadata, tensors));
    return FileContent.of(new Safetensors(metadata, tensors).bytes());
  }

  /** Reads a checkpoint file; empty if it is missing, damaged or another cell's. */
  public static Optional<Saved> read(String id, Location place) throws IOException {
    Safetensors file;
    try {
      file = Safetensors.parse(place.bytes());
    } catch (FileNotFoundException | BadInput unusable) {
      return Optional.empty();
    }
    Map<String, String> metadata = new TreeMap<>(file.metadata());
    if (!Objects.equals(metadata.remove(SUM), sum(metadata, file.tensors()))) {
      return Optional.empty();
    }
    StorageFormat.check(Integer.parseInt(metadata.getOrDefault(StorageFormat.KEY, "")), place);
    State state = StorageFormat.JSON.readValue(metadata.get(STATE), State.class);
    Memory memory = new Memory(state.steps(), file.values("first/"), file.values("second/"));
    Checkpoint checkpoint =
        new Checkpoint(state.curves(), file.values("weight/"), file.values("best/"), memory);
    return Optional.of(new Saved(checkpoint, state.started(), state.seconds()))
        .filter(unused -> state.cell().equals(id));
  }

  /** The modification time of each checkpoint, by cell id. */
  public Map<String, Long> times() throws IOException {
    Map<String, Long> times = new HashMap<>();
    for (FileStatus status : folder.list()) {
      String name = status.getPath().getName();
      if (name.endsWith(SUFFIX)) {
        times.put(name.substring(0, name.length() - SUFFIX.length()), status.getModificationTime());
      }
    }
    return times;
  }

  public void delete(String id) throws IOException {
    file(id).delete();
  }

  private Location file(String id) {
    return folder.child(id + SUFFIX);
  }

  private static void put(
      String prefix, Map<String, float[]> values, Map<String, Safetensors.Tensor> tensors) {
    values.forEach(
        (name, flat) ->
            tensors.put(prefix + name, new Safetensors.Tensor(List.of(flat.length), flat)));
  }

  private static String sum(Map<String, String> metadata, Map<String, Safetensors.Tensor> tensors)
      throws IOException {
    return Hashes.of(new ByteArrayInputStream(new Safetensors(metadata, tensors).bytes()));
  }
}
