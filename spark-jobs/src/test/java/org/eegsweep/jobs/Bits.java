package org.eegsweep.jobs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.jobs.workspace.CellStore;
import org.eegsweep.jobs.workspace.Hashes;
import org.eegsweep.jobs.workspace.Workspace;

/** All of a workspace's cells that must be the same, bit for bit, however they came about. */
final class Bits {
  private Bits() {}

  static Map<String, String> of(Path workspace) throws IOException {
    return of(Workspace.open(workspace.toString(), new Configuration()));
  }

  /** By cell: its metrics, and a hash of each file that holds no time. */
  static Map<String, String> of(Workspace workspace) throws IOException {
    Map<String, String> bits = new TreeMap<>();
    CellStore cells = workspace.cells();
    for (String id : cells.ids()) {
      StringBuilder all = new StringBuilder(cells.read(id).orElseThrow().metrics().toString());
      for (String name : List.of(CellStore.WEIGHTS, CellStore.CURVES, CellStore.PREDICTIONS)) {
        all.append(' ')
            .append(Hashes.id(List.of(Arrays.toString(cells.bundle(id).file(name).bytes()))));
      }
      bits.put(id, all.toString());
    }
    return bits;
  }
}
