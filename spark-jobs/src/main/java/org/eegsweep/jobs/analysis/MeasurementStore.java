package org.eegsweep.jobs.analysis;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.jobs.workspace.Hashes;
import org.eegsweep.jobs.workspace.Location;
import org.eegsweep.jobs.workspace.ParquetRows;
import org.eegsweep.jobs.workspace.ParquetTable;
import org.eegsweep.jobs.workspace.StoredResult;
import org.eegsweep.jobs.workspace.Workspace;

/** The workspace's {@code analyses/}: a file for each analysis and cell, which sweeps share. */
public record MeasurementStore(Workspace workspace) {
  /** Incremented by a release that corrects an analysis, so that all analyses are recomputed. */
  private static final int REVISION = 1;

  /**
   * The name of a cell's analysis files. A cell that is retrained, perhaps on another machine, gets
   * a new name.
   */
  public static String key(StoredResult result, AnalysisOptions options) {
    String stamp =
        Hashes.id(
            Stream.of(String.valueOf(REVISION), String.valueOf(result.ended()), options.text())
                .filter(part -> !part.isEmpty())
                .toList());
    return result.cell() + "-" + stamp.substring(0, 8);
  }

  public void write(Analysis analysis, String key, List<Map<String, Object>> rows)
      throws IOException {
    file(analysis, key).replace(new ParquetTable(analysis.columns(), rows));
  }

  /** Returns empty if the file is missing or damaged. */
  public Optional<List<Map<String, Object>>> read(Analysis analysis, String key)
      throws IOException {
    return read(file(analysis, key)).map(analysis::completed);
  }

  static Optional<List<Map<String, Object>>> read(Location file) throws IOException {
    if (!file.exists()) {
      return Optional.empty();
    }
    try {
      return Optional.of(ParquetRows.read(file));
    } catch (BadInput newer) {
      throw newer;
    } catch (IOException | RuntimeException damaged) { // Parquet throws either.
      return Optional.empty();
    }
  }

  private Location file(Analysis analysis, String key) {
    return workspace.root().child("analyses").child(analysis.name()).child(key + ".parquet");
  }
}
