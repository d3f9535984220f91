package org.eegsweep.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eegsweep.jobs.InProcess;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.jobs.workspace.CellStore;
import org.eegsweep.jobs.workspace.ParquetRows;
import org.eegsweep.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PredictCommandTest {
  private static final String OWN =
      """
      data: {dataset: files, path: eeg, pattern: 'run{run}.csv', rate: 128, markers: cue, events: {1: '=up', 2: down},
             resample: 64, filter: {high: 20}, window: [0, 2]}
      split: {type: fixed, test: {run: 2}}
      model: {type: basenet, filters: 8, pool: 15, last-pool: 1}
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "training: {epochs: 1}",
        "training: {epochs: 1, crops: {samples: 40}}",
        "training: {epochs: 1}\ndata.sliding: 1\ndata.standardize: electrode-sample"
      })
  void theTestRecordingGivesTheStoredPredictions(String more) throws IOException {
    String id = trainOwn(more);

    assertAsStored(id, predict(id.substring(0, 6), folder.resolve("eeg/run2.csv")).result());
  }

  @Test
  void aNamedSetsFileIsCuedAsThatSetsAre() throws IOException {
    Path data = Needs.shared("data/eegmmidb");
    String id =
        train(
            "data: {dataset: eegmmidb, path: '%s', subjects: 1, runs: [4, 8], electrodes: [C4, C3, Cz]}\n"
                    .formatted(data)
                + "split: {type: fixed, test: {run: 8}}\nmodel: basenet\ntraining: {epochs: 1}");
    Path weights =
        Files.copy(
            folder.resolve("workspace/cells/" + id + "/" + CellStore.WEIGHTS),
            folder.resolve("mine"));
    Path renamed = Files.copy(data.resolve("S001/S001R08.edf"), folder.resolve("new.edf"));

    assertAsStored(
        id, CommandOutput.by("predict", weights, data.resolve("S001/S001R08.edf")).result());
    assertAsStored(id, CommandOutput.by("predict", weights, renamed).result());
  }

  @Test
  void newRecordingsNeedTheElectrodesInAnyOrderAndSomeCue() throws IOException {
    String id = trainOwn("training: {epochs: 1}");
    Path wider = NoiseTables.write(folder.resolve("wider.csv"), "O1", "c4", "Cz", "C3");
    Path narrow = NoiseTables.write(folder.resolve("narrow.csv"), "C3", "O1");

    assertThat(predict(id, wider).result()).hasLineCount(21).contains(",1,'=up,", "p_down");
    assertThat(predict(id, wider, "--events", "2").result()).hasLineCount(11);
    assertThat(predict(id, wider, "--every", "0.5").result()).hasLineCount(1 + 77);
    assertThat(predict(id, wider, "--events", "9").err()).contains("Cannot find a cue (9)");
    assertThat(predict("zz", wider).err()).contains("Cannot find cell zz");
    assertThat(predict(wider, wider).err()).contains("wider.csv: Cannot read safetensors");
    CommandOutput refused = predict(id, wider, narrow);
    assertThat(refused.err()).contains("narrow.csv: it lacks the model's electrodes Cz, C4.");
    assertThat(refused).extracting(CommandOutput::code, CommandOutput::out).containsExactly(2, "");
  }

  private void assertAsStored(String id, String csv) throws IOException {
    List<Map<String, Object>> stored =
        ParquetRows.read(
            new InProcess(folder.resolve("workspace"))
                .workspace()
                .cells()
                .bundle(id)
                .file(CellStore.PREDICTIONS));
    List<String[]> rows = csv.lines().skip(1).map(line -> line.split(",", -1)).toList();
    assertThat(rows).isNotEmpty().hasSameSizeAs(stored);
    for (int i = 0; i < rows.size(); i++) {
      String[] row = rows.get(i);
      assertThat(List.of(row[2], row[3], row[4], row[5], row[8]))
          .isEqualTo(
              Stream.of("trial", "position", "crop", "onset", "predicted")
                  .map(stored.get(i)::get)
                  .map(String::valueOf)
                  .toList());
      assertThat(new float[] {Float.parseFloat(row[10]), Float.parseFloat(row[11])})
          .containsExactly((float[]) stored.get(i).get("probabilities"), within(1e-6f));
    }
  }

  private CommandOutput predict(Object... arguments) {
    return CommandOutput.by(
        Stream.concat(
                Stream.of("predict", "--workspace", folder.resolve("workspace")),
                Stream.of(arguments))
            .toArray());
  }

  private String trainOwn(String more) throws IOException {
    NoiseTables.write(folder.resolve("eeg/run1.csv"), "C3", "Cz", "C4");
    NoiseTables.write(folder.resolve("eeg/run2.csv"), "C3", "Cz", "C4");
    return train(OWN + more);
  }

  private String train(String spec) throws IOException {
    Plan plan = InProcess.plan(Files.writeString(folder.resolve("spec.yaml"), spec));
    return new InProcess(folder.resolve("workspace"))
        .train(plan, result -> assertThat(result.failure()).isNull())
        .distinct()
        .get(0)
        .id();
  }
}
