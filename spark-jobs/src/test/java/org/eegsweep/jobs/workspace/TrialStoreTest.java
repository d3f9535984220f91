package org.eegsweep.jobs.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.trials.PreparedRecording;
import org.eegsweep.datasets.trials.Trial;
import org.eegsweep.datasets.trials.TrialInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrialStoreTest {
  @Test
  void readsTrialsThatWereStoredWithoutTheirSpans(@TempDir Path folder) throws IOException {
    TrialStore store = Workspace.open(folder.toString(), new Configuration(false)).trials();
    TrialStore.Key key = new TrialStore.Key("p", "1", "r");
    TrialInfo info = new TrialInfo(new RecordingId("1", "1", "4"), 2, 0, 8.5, 1, 0, 3);
    Map<String, Object> row = TrialStore.row(info);
    row.put("input_0", new float[] {1, 2, 3, 4, 5, 6});
    List<Column> columns = new ArrayList<>(TrialStore.INFO.subList(0, 6));
    columns.add(Column.floats("input_0"));
    FileContent about =
        StorageFormat.json(
            Map.of("shapes", List.of(List.of(2, 3)), "trials", 1, "dropped", Map.of()));
    store
        .bundle(key)
        .commit(
            Map.of("trials.parquet", new ParquetTable(columns, List.of(row)), "_about.json", about),
            "trials.parquet");

    PreparedRecording prepared = store.read(key);

    assertThat(prepared.trials()).extracting(Trial::info).containsExactly(info);
    assertThat(prepared.lost()).isEmpty();
  }
}
