package org.eegsweep.jobs.workspace;

import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;

/**
 * The workspace's {@code adopted.json}: the training hash that each checked legacy cell was found
 * to have. With it, a later change to a network cannot pass the same check.
 */
public record AdoptionStore(Location file) {
  private record Stored(Map<String, String> cells) {}

  /** Training hashes, by legacy id. */
  public Map<String, String> read() throws IOException {
    return StorageFormat.read(file, Stored.class).map(Stored::cells).orElse(Map.of());
  }

  /** Should two sweeps add at once, one's entries are lost, and its cells are checked again. */
  public void add(Map<String, String> more) throws IOException {
    if (!more.isEmpty()) {
      Map<String, String> all = new TreeMap<>(more);
      all.putAll(read());
      file.replace(StorageFormat.json(new Stored(all)));
    }
  }
}
