package org.eegsweep.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.workspace.StoredResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Trials lie outside the heap, so their size does not decide whether a cell fits. */
class LargeStudyIT {
  /** 16 recordings of 384 trials of 64 × 256 values: 403 MB. */
  private static final String SPEC =
      """
      data:
        dataset: synthetic
        subjects: [1, 2, 3, 4]
        synthetic: {trials: 384, electrodes: 64}
      split: {type: fixed, test: {run: 4}, pooled: true}
      model: {type: eegnet}
      training: {epochs: 1}
      seeds: [0, 1]
      """;

  @Test
  void twoCellsTrainOn400MegabytesInAHeapOf800(@TempDir Path folder) throws Exception {
    Path spec = Files.writeString(folder.resolve("large.yaml"), SPEC);
    Launcher.Exit exit =
        Launcher.in(folder)
            .eegsweep(
                "run",
                "large.yaml",
                "--master",
                "local[2]",
                "--conf",
                "spark.driver.memory=800m",
                "--tracking-uri",
                "none");
    assertThat(exit.code()).as(exit.err()).isZero();

    CellIndex cellIndex = new InProcess(folder.resolve("workspace")).read(InProcess.plan(spec));
    List<StoredResult> results =
        cellIndex.distinct().stream().map(line -> cellIndex.result(line).orElseThrow()).toList();
    assertThat(results)
        .hasSize(2)
        .allMatch(result -> result.trainExamples() == 4608 && result.testExamples() == 1536);
    // A cell that finds the heap full is tried again alone, and then the two do not overlap.
    for (StoredResult one : results) {
      assertThat(results)
          .allMatch(other -> one.ended() - 1000 * one.trainSeconds() < other.ended());
    }
  }
}
