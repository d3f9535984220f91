package org.eegsweep.jobs.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.core.Draws;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParquetTableTest {
  @Test
  void everyValueComesBackAcrossPagesAndRowGroups(@TempDir Path folder) throws IOException {
    Draws draws = Draws.of(1, "signals");
    List<Map<String, Object>> rows = new ArrayList<>();
    for (long i = 0; i < 50; i++) {
      float[] signal = new float[i % 10 == 3 ? 0 : 100_000 + (int) i];
      for (int at = 0; at < signal.length; at++) {
        signal[at] = (float) draws.uniform();
      }
      rows.add(
          i % 10 == 5
              ? Map.of()
              : Map.of("name", "é" + i, "a.b", i, "x", i / 3.0, "signal", signal));
    }
    Location file = Location.of(folder.resolve("t.parquet").toString(), new Configuration(false));

    file.replace(
        new ParquetTable(
            List.of(
                Column.text("name"),
                Column.whole("a.b"),
                Column.real("x"),
                Column.floats("signal")),
            rows));

    List<Map<String, Object>> read = ParquetRows.read(file);
    assertThat(read).hasSameSizeAs(rows);
    for (int i = 0; i < rows.size(); i++) {
      assertThat(read.get(i)).containsExactlyInAnyOrderEntriesOf(rows.get(i));
    }
  }
}
