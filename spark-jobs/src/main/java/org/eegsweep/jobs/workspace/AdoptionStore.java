package org.eegsweep.jobs.workspace;

import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;

/**
 * The workspace's {@code adopted.json}: the training hash of each legacy cell that has passed
 * validation. The hash reveals a later change to the network, which validation alone could miss.
 */
public record AdoptionStore(Location file) {
  private record Stored(Map<String, String> cells) {}

  /** Training hashes, by legacy id. */
  public Map<String, String> read() throws IOException {
    return StorageFormat.read(file, Stored.class).map(Stored::cells).orElse(Map.of());
  }

  /**
   * Adds entries. If two sweeps add at once, the entries of one are lost, and its cells are
   * validated again.
   */
  public void add(Map<String, String> more) throws IOException {
    if (!more.isEmpty()) {
      Map<String, String> all = new TreeMap<>(more);
      all.putAll(read());
      file.replace(StorageFormat.json(new Stored(all)));
    }
  }
}
