package org.eegsweep.jobs.workspace;

import java.io.IOException;
import java.util.Optional;
import org.eegsweep.datasets.screening.Screening;

/** The workspace's {@code screening/}: a cache with a summary of each recording's raw signal. */
public record ScreeningStore(Location folder) {
  /** Empty if the summary is missing or damaged. */
  public Optional<Screening> read(String key) throws IOException {
    return StorageFormat.read(file(key), Screening.class);
  }

  public void write(String key, Screening screening) throws IOException {
    file(key).replace(StorageFormat.json(screening));
  }

  private Location file(String key) {
    return folder.child(key + ".json");
  }
}
