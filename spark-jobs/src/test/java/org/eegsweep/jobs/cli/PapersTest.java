package org.eegsweep.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.datasets.splits.Fold;
import org.eegsweep.jobs.driver.RelatedResults;
import org.eegsweep.jobs.driver.SpecFolder;
import org.eegsweep.jobs.driver.SweepReader;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.jobs.plan.PlannedVariant;
import org.eegsweep.jobs.plan.PlanningMode;
import org.eegsweep.jobs.pytorch.Exports;
import org.eegsweep.jobs.spec.PaperOutline;
import org.eegsweep.jobs.spec.SettingChange;
import org.eegsweep.jobs.spec.Spec;
import org.eegsweep.jobs.spec.SpecValues;
import org.eegsweep.reports.results.Metric;
import org.eegsweep.reports.results.PublishedScore;
import org.eegsweep.testing.Needs;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The papers' specs, planned without their data. */
class PapersTest {
  private static final Path SWEEPS = Needs.root().resolve("sweeps");
  private static final Configuration HADOOP = new Configuration(false);
  private static final SweepReader READER = reader();

  /** Rows × subjects × folds × seeds. A twin that holds out whole trials has as many. */
  private static final Map<String, Integer> CELLS =
      Map.ofEntries(
          Map.entry("channel-attention/table-1", 23 * 9 * 5),
          Map.entry("channel-attention/table-2", 7 * 9 * 5),
          Map.entry("channel-attention/table-3-2b", 13 * 9 * 5),
          Map.entry("channel-attention/table-3-high-gamma", 13 * 14 * 5),
          Map.entry("channel-attention/figure-2b-eegnet", 6 * 9 * 5),
          Map.entry("channel-attention/figure-2b-shallownet", 7 * 9 * 5),
          Map.entry("channel-attention/figure-3a", 6 * 9 * 5),
          Map.entry("channel-attention/figure-3b", 8 * 9 * 5),
          Map.entry("channel-attention/figure-4-cbam", 17 * 9 * 5),
          Map.entry("channel-attention/figure-4-cat", 17 * 9 * 5),
          Map.entry("kam/table-1", 8 * 15 * 5),
          Map.entry("kam/figure-3", 8 * 15 * 5),
          Map.entry("kam/bound", 2 * 15 * 5),
          Map.entry("mcam/table-1-eegnet", 2 * 31 * 10),
          Map.entry("mcam/table-1-cbam", 2 * 31 * 10),
          Map.entry("mcam/table-1-se", 2 * 31 * 10),
          Map.entry("mcam/table-1-m1", 2 * 31 * 10),
          Map.entry("mcam/table-2", 8 * 31 * 10),
          Map.entry("ldm-eeg/table-2", 2 * 15),
          Map.entry("ldm-eeg/table-3", 7 * 15),
          Map.entry("ldm-eeg/table-4", 2 * 15),
          Map.entry("ldm-eeg/table-5", 4 * 15),
          Map.entry("ldm-eeg/table-6", 2 * 15));

  /** What a paper counts beyond what is trained, for the reasons in docs/models.md. */
  private static final Map<String, Integer> COUNTED_TOO =
      Map.of(
          "channel-attention BaseNet + FCA", 992,
          "channel-attention BaseNet + ECA", 3 - 9,
          "channel-attention BaseNet + CATLite", 5,
          "channel-attention BaseNet + CAT", 5641 - 4596,
          "channel-attention TS-SEFFNet", 160,
          "kam EEGNet + QKV", 1,
          "kam EEGNet + CBAM", 182 - 96,
          "mcam EEGNet + QKV", 1,
          "mcam EEGNet + CBAM", 180 - 96);

  static Stream<String> specs() {
    return Stream.of("channel-attention", "kam", "mcam", "ldm-eeg")
        .flatMap(paper -> SpecFolder.list(SWEEPS.resolve(paper).toString(), HADOOP).stream())
        .map(file -> SWEEPS.relativize(Path.of(file)).toString().replace(".yaml", ""));
  }

  @Test
  void everyTableAndFigureHasASpec() {
    assertThat(specs()).containsAll(CELLS.keySet());
  }

  @ParameterizedTest
  @MethodSource("specs")
  void aSpecHasItsCellsAndATwinIfItLeaks(String name) {
    Plan plan = plan(name);
    boolean emotion = !name.startsWith("channel-attention");
    boolean twin = name.endsWith("-whole-trials");

    assertThat(plan.name()).isEqualTo(name.replace('/', '-'));
    assertThat((int) plan.size()).isEqualTo(CELLS.get(name.replace("-whole-trials", "")));
    assertThat(
            plan.rows().stream().flatMap(row -> row.folds().stream()).map(Fold::leaks).distinct())
        .containsExactly(emotion && !twin);
    assertThat(READER.twin(spec(name)).map(Spec::name).orElse(""))
        .isEqualTo(
            !emotion
                ? ""
                : twin ? plan.name().replace("-whole-trials", "") : plan.name() + "-whole-trials");
  }

  @ParameterizedTest
  @MethodSource("specs")
  void onTheWholeDataSetEveryFigureIsComparable(String name) {
    assertThat(figures(SWEEPS.resolve(name + ".yaml"), READER).entrySet())
        .allSatisfy(
            row -> assertThat(row.getValue().caveat()).as(name + "/" + row.getKey()).isEmpty());
  }

  @ParameterizedTest
  @CsvSource({
    "channel-attention/table-1, 23",
    "channel-attention/table-2, 7",
    "channel-attention/table-3-2b, 13",
    "channel-attention/table-3-high-gamma, 13",
    "kam/table-1, 6",
    "kam/bound, 2",
    "mcam/table-2, 7",
    "ldm-eeg/table-2, 2",
    "ldm-eeg/table-3, 7",
    "ldm-eeg/table-4, 2",
    "ldm-eeg/table-5, 4",
    "ldm-eeg/table-6, 2"
  })
  void rowsHaveThePublishedFiguresAndParameters(String name, int rows) throws IOException {
    String paper = name.substring(0, name.indexOf('/'));
    List<List<String>> lines =
        Files.readAllLines(Needs.shared("spec/published.csv")).stream()
            .map(line -> List.of(line.replaceFirst("^wimpff", "channel-attention").split(",", -1)))
            .filter(line -> line.get(0).equals(paper) && line.get(4).equals("accuracy"))
            .filter(
                line ->
                    name.contains("table-" + line.get(1))
                        || name.endsWith("bound")
                        || line.get(3).equals("SST-EmotionNet"))
            .toList();
    Map<String, PublishedScore> figures = figures(SWEEPS.resolve(name + ".yaml"), READER);

    assertThat(figures).hasSize(rows);
    for (PlannedVariant row :
        plan(name).rows().stream().filter(r -> figures.containsKey(r.name())).toList()) {
      PublishedScore figure = Objects.requireNonNull(figures.get(row.name()));
      List<String> line =
          lines.stream()
              .filter(l -> l.get(2).equals(row.values(List.of("data.dataset")).get("data.dataset")))
              .filter(l -> names(l.get(3)).contains(row.name().replace(" a=-0.01", "")))
              .findFirst()
              .orElseThrow();
      PublishedScore.Estimate score = figure.in(new Metric("accuracy"));
      assertThat(100 * score.mean()).isCloseTo(Double.parseDouble(line.get(5)), within(1e-9));
      assertThat(100 * score.std())
          .isCloseTo(
              line.get(6).isEmpty() ? Double.NaN : Double.parseDouble(line.get(6)), within(1e-9));
      if (line.get(7).endsWith("M")) {
        assertThat(String.format(Locale.ROOT, "%.2fM", row.parameters() / 1e6))
            .isEqualTo(
                Map.of("pseudo", "1.73M", "SST-EmotionNet", "1.58M")
                    .getOrDefault(row.name(), line.get(7)));
        assertThat(figure.parameters().orElseThrow().text()).isEqualTo(line.get(7));
      } else if (!line.get(7).isEmpty()) {
        assertThat(row.parameters() + COUNTED_TOO.getOrDefault(paper + " " + row.name(), 0))
            .as(row.name())
            .isEqualTo(Long.parseLong(line.get(7)))
            .isEqualTo(figure.parameters().orElseThrow().count());
      }
    }
  }

  @Test
  void theOutlinesHaveThePapersItemsInOrderAndTheManualListsThem() throws IOException {
    Map<String, String> expected =
        Map.of(
            "channel-attention", "Figure 2b, Table 1, Figure 3, Table 2, Figure 4, Table 3",
            "kam", "Figure 3, Table 1, Figure 4, Figure 5, Figure 6, Figure 7",
            "mcam", "Table 1, Table 2, Figure 2, Figure 3, Figure 4, Figure 5",
            "ldm-eeg", "Table 2, Table 3, Figure 10, Table 4, Table 5, Table 6");
    String manual = Files.readString(Needs.root().resolve("docs/papers.md"));

    expected.forEach(
        (paper, labels) -> {
          PaperOutline outline =
              READER.outline(SWEEPS.resolve(paper).resolve(PaperOutline.FILE).toString());
          assertThat(String.join(", ", outline.items().keySet())).isEqualTo(labels);
          assertThat(manual)
              .containsSubsequence(
                  Stream.concat(
                          Stream.of(outline.title(), outline.link().orElseThrow()),
                          outline.items().keySet().stream().map(label -> "| " + label + " |"))
                      .toList());
        });
  }

  @ParameterizedTest
  @CsvSource({"eegnet, 0.018", "cbam, 0.038", "se, 0.115", "m1, 0.437"})
  void eachOfMcamsTestsHasItsPublishedP(String name, double p) {
    assertThat(
            figures(SWEEPS.resolve("mcam/table-1-" + name + ".yaml"), READER).values().stream()
                .map(PublishedScore::p))
        .containsExactlyInAnyOrder(p, Double.NaN);
  }

  @ParameterizedTest
  @ValueSource(strings = {"3a", "3b", "4-cbam", "4-cat"})
  void aGridHasTheFiguresOfBaseNetAndOfItsBestPoint(String name) {
    assertThat(figures(SWEEPS.resolve("channel-attention/figure-" + name + ".yaml"), READER))
        .hasSize(2);
  }

  @Test
  void figure2bEndsOneStepFromBaseNet() {
    Map.of(
            "eegnet", List.of("model.type", "model.filters", "model.multiplier"),
            "shallownet", List.of("model.type", "model.projection"))
        .forEach(
            (start, last) -> {
              List<PlannedVariant> rows = plan("channel-attention/figure-2b-" + start).rows();
              Map<String, String> before = SpecValues.flat(rows.get(rows.size() - 2).settings());
              Map<String, String> after = SpecValues.flat(rows.get(rows.size() - 1).settings());
              after.entrySet().removeAll(before.entrySet());
              assertThat(after.keySet()).containsExactlyInAnyOrderElementsOf(last);
            });
  }

  @Test
  void everyNetworkTakesHighGammasFilter() {
    assertThat(plan("channel-attention/table-3-high-gamma").datasets())
        .map(dataset -> dataset.survey().preprocessing())
        .allMatch(
            steps -> steps.low() == 4 && steps.high() == 0 && steps.electrodes().size() == 44);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          training.epochs=5      | the recipe differs (training.epochs is 5, not 1000)
          seeds=[0]              | the recipe differs (the number of seeds is 1, not 5)
          data.subjects=[1, 2]   | it has 2 of the paper's 9 subjects
          seeds=[5, 6, 7, 8, 9]  |
          training.epochs=1000   |
          """)
  void onlyAChangeOfResultsMakesAFigureIncomparable(
      String change, @Nullable String why, @TempDir Path folder) throws IOException {
    Path paper = SWEEPS.resolve("channel-attention/table-2.yaml");
    Path own =
        Files.writeString(
            folder.resolve("own.yaml"), "extends: " + paper + "\n" + change.replace("=", ": "));

    assertThat(caveats(paper, reader(change))).containsOnly(Optional.ofNullable(why));
    assertThat(caveats(own, READER)).containsOnly(Optional.ofNullable(why));
  }

  @Test
  void anEditOfTheShippedRecipeIsNoticed(@TempDir Path folder) throws IOException {
    for (String file : List.of("_basenet.yaml", "_published.yaml", "table-2.yaml")) {
      String text = Files.readString(SWEEPS.resolve("channel-attention").resolve(file));
      Files.writeString(folder.resolve(file), text.replace("epochs: 1000", "epochs: 100"));
    }

    assertThat(caveats(folder.resolve("table-2.yaml"), READER))
        .hasSize(7)
        .allMatch(why -> why.orElse("").startsWith("the paper's spec has been edited"));
  }

  /** What a spec may call a row of published.csv. */
  private static List<String> names(String row) {
    return List.of(
        row.replaceFirst(" (r=|k=|DCT0|4 codewords|a=-0.1).*", "")
            .replace("c=4 A=", "placement=")
            .replaceFirst("^n=", "depth=")
            .replace(" c=", " width="),
        row.replace("EEGNet + KAM ", ""));
  }

  private static Stream<Optional<String>> caveats(Path file, SweepReader reader) {
    return figures(file, reader).values().stream().map(PublishedScore::caveat);
  }

  private static Map<String, PublishedScore> figures(Path file, SweepReader reader) {
    Spec spec = reader.spec(file.toString());
    RelatedResults related = RelatedResults.of(spec, reader);
    return related
        .publication()
        .map(
            paper ->
                related.figures(
                    paper, Plan.of(spec, reader.planner()), spec.report().method().metric()))
        .orElse(Map.of());
  }

  private static Plan plan(String name) {
    return Plan.of(spec(name), READER.planner());
  }

  private static Spec spec(String name) {
    return READER.spec(SWEEPS.resolve(name + ".yaml").toString());
  }

  private static SweepReader reader(String... changes) {
    return new SweepReader(
        Stream.of(changes).map(SettingChange::parse).toList(),
        Optional.empty(),
        PlanningMode.FILES_OR_NOMINAL,
        HADOOP,
        Exports.none());
  }
}
