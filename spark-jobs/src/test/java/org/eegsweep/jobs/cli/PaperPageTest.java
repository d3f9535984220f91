package org.eegsweep.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.jobs.workspace.Location;
import org.eegsweep.jobs.workspace.ParquetRows;
import org.eegsweep.jobs.workspace.Prediction;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A folder with an outline: the specs' own analyses, and the page. */
class PaperPageTest {
  private static final String RECIPE =
      """
   data:
     dataset: synthetic
     subjects: [1, 2]
     runs: [1, 2]
     synthetic: {classes: 3, trials: 18, amplitude: 60, rate: 64, electrodes: 6}
     sliding: {length: 1}
   split: {type: fixed, test: {run: 2}}
   model: {type: basenet, filters: 8, pool: 16, pool-stride: 8, last-pool: 2}
   training: {epochs: 15, batch: 8, optimizer: {lr: 0.01}}
   seeds: [0, 1]
   """;
  private static final String TABLE =
      """
   extends: _recipe.yaml
   variants: {<b>: {}, KAM: {model.attention: kam}}
   report.published: one
   analyses:
     paths: {type: transitions, subjects: [2], cells: first, ends: shared}
     slopes: {type: alpha-gradient, subjects: [1, 7], cells: first, first-trials: 3}
     morphing:
   """;
  private static final String PUBLISHED =
      """
   one:
     source: Table 1
     rows:
       <b>: {scores: {accuracy: [1, 0.1]}, millions: 2.10}
       KAM: {scores: {accuracy: [90, 30]}}
     quoted:
       SVM: {scores: {accuracy: [83.99, 9.72]}}
   """;
  private static final String OUTLINE =
      """
   name: study
   title: A <study>
   citation: Unpublished.
   items:
     Figure 2: {caption: Paths, specs: [table.yaml], analyses: [paths, slopes]}
     Table 1: {caption: Scores, specs: [table.yaml], show: [table, bars], notes: [Adam starts <afresh>.]}
     Table 2: {caption: Later, specs: [later.yaml]}
   """;

  @TempDir static Path shared;

  @BeforeAll
  static void run() throws IOException {
    write(shared);
    command("run", shared, "specs/table.yaml").result();
  }

  @Test
  void thePageFollowsTheOutlineAndSaysWhatIsLeft() throws IOException {
    Path page = shared.resolve("work/papers/study/paper.html");
    assertThat(command("report", shared, "specs").lastLine()).isEqualTo("Paper: " + page);

    assertThat(Files.readString(page))
        .containsSubsequence(
            "Figure 2. Paths",
            "for subject 7: the sweep has no such subject",
            "Table 1. Scores",
            "1.00 ± 0.10",
            "differs",
            "2.10M (differs)",
            "90.00 ± 30.00",
            "agrees",
            "SVM (quoted)",
            "83.99 ± 9.72",
            "Table 2. Later",
            "bin/eegsweep run %s/specs/later.yaml --workspace %s/work".formatted(shared, shared))
        .contains("Of 2 comparisons with the paper, 1 agree", "The data is synthetic.")
        .doesNotContain("<b>", "<study>", "<afresh>", "NaN");
    assertThat(page.resolveSibling("plots/figure-2-1.svg")).exists();
    assertThat(TableCsv.rows(shared.resolve("work/sweeps/table")))
        .extracting(row -> row.get("agreement"))
        .containsExactly("differs", "agrees");
  }

  @Test
  void sharedEndsAreTheSameExamplesAndRightForEveryVariant() throws IOException {
    List<Map<String, Object>> rows = table("paths");

    assertThat(
            rows.stream()
                .map(
                    row ->
                        List.of(
                            row.get("variant"),
                            row.get("subject"),
                            String.valueOf(row.get("seed"))))
                .distinct())
        .containsExactly(List.of("<b>", "2", "0"), List.of("KAM", "2", "0"));
    assertThat(
            rows.stream()
                .map(
                    row ->
                        List.of(
                            row.get("from"),
                            row.get("from_example"),
                            row.get("to"),
                            row.get("to_example")))
                .distinct())
        .hasSize(3);
    for (Map<String, Object> row : rows) {
      Location file =
          Location.of(
              shared + "/work/cells/" + row.get("cell") + "/predictions.parquet",
              new Configuration(false));
      Prediction start = Prediction.read(file).get(whole(row, "from_example"));
      assertThat(start.predicted()).isEqualTo(start.label()).isEqualTo(whole(row, "from"));
    }
  }

  @Test
  void firstTrialsTakesAllOfTheirWindowsThoughTheyWereTrainedOn() throws IOException {
    long tested = table("morphing").stream().map(row -> row.get("cell")).distinct().count();
    Map<String, Object> row = table("slopes").get(0);
    int testWindows =
        Prediction.read(
                Location.of(
                    shared + "/work/cells/" + row.get("cell") + "/predictions.parquet",
                    new Configuration(false)))
            .size();

    assertThat(tested).isEqualTo(8);
    assertThat(row)
        .containsEntry("variant", "KAM")
        .containsEntry("subject", "1")
        .containsEntry("options", "first-trials=3");
    assertThat((float[]) row.get("gradients")).hasSize(3 * testWindows / 18);
  }

  @Test
  void oneRunMakesTheAnalysesOfEverySweep(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("a.yaml"), RECIPE + "training.epochs: 1\nanalyses: scalp-maps");
    Files.writeString(folder.resolve("b.yaml"), "extends: a.yaml\nanalyses: low-pass");

    command("run", folder, "").result();

    assertThat(folder.resolve("work/sweeps/a/analyses/scalp-maps.parquet")).exists();
    assertThat(folder.resolve("work/sweeps/b/analyses/low-pass.parquet")).exists();
  }

  @Test
  void aSecondRunAnalysesNothingAgain() {
    assertThat(command("run", shared, "specs/table.yaml").err())
        .contains("0 to analyse")
        .doesNotContain("Analysing");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
   later.yaml  | analyses: [scalp-map]                      | Did you mean "scalp-maps"?
   later.yaml  | analyses: {../up: low-pass}                | Cannot name an analysis
   later.yaml  | analyses: {morphing: low-pass}             | which is another type
   later.yaml  | analyses: {morphing: {filter: bessel}}     | Cannot use filter with morphing
   later.yaml  | report.ddof: 2                             | ddof
   _paper.yaml | link: javascript:alert(1)                  | Cannot link to a paper
   _paper.yaml | '  Table 3: {caption: X, specs: [gone.yaml]}' | gone.yaml
   _paper.yaml | '  Table 3: {caption: X, specs: [table.yaml], analyses: [path]}' | Did you mean "paths"?
   """)
  void aMistakeIsRefusedBeforeAnythingTrains(
      String file, String line, String message, @TempDir Path folder) throws IOException {
    write(folder);
    Files.writeString(folder.resolve("specs").resolve(file), line, StandardOpenOption.APPEND);

    CommandOutput run = command("run", folder, "specs");

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(folder.resolve("work")).doesNotExist();
  }

  private static void write(Path folder) throws IOException {
    Path specs = Files.createDirectory(folder.resolve("specs"));
    Files.writeString(specs.resolve("_recipe.yaml"), RECIPE);
    Files.writeString(specs.resolve("table.yaml"), TABLE);
    Files.writeString(specs.resolve("later.yaml"), "extends: _recipe.yaml\ntraining.epochs: 1\n");
    Files.writeString(specs.resolve("_published.yaml"), PUBLISHED);
    Files.writeString(specs.resolve("_paper.yaml"), OUTLINE);
  }

  private static CommandOutput command(String name, Path folder, String spec) {
    return CommandOutput.by(
        name,
        folder.resolve(spec),
        "--workspace",
        folder.resolve("work"),
        "--tracking-uri",
        "none",
        "--master",
        "local[2]",
        "--conf",
        "spark.driver.host=127.0.0.1");
  }

  private static List<Map<String, Object>> table(String name) throws IOException {
    return ParquetRows.read(
        Location.of(
            shared + "/work/sweeps/table/analyses/" + name + ".parquet", new Configuration(false)));
  }

  private static int whole(Map<String, Object> row, String column) {
    return ((Number) Objects.requireNonNull(row.get(column))).intValue();
  }
}
