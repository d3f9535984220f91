package org.eegsweep.jobs.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.datasets.recording.Montage;
import org.eegsweep.jobs.spec.AnalysisSpec;
import org.eegsweep.reports.plots.ScalpMaps;
import org.eegsweep.training.loop.ConfusionMatrix;
import org.eegsweep.training.loop.Evaluation;
import org.eegsweep.zoo.graph.Backbone;
import org.eegsweep.zoo.graph.Graph;
import org.eegsweep.zoo.graph.Node;
import org.eegsweep.zoo.graph.Norm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each analysis through the real engine, where the answer is known beforehand. */
class KnownAnswersTest {
  private static final String SMALL =
      "{type: basenet, filters: 2, kernel: 9, pool: 8, pool-stride: 4, projection: 4, separable-kernel: 3, separable-filters: 8, last-pool: 7, dropout: 0.1, last-dropout: 0.1, attention: %s}";
  private static final AnalysisInput PLAIN = Planted.trained(SMALL.formatted("none"), 25);

  @Test
  void aPlantedSourceShowsOnTheScalpMapAtItsElectrode() {
    double[] weights = Planted.measure("scalp-maps", PLAIN).get(0).reals("weights");
    // Two folds that found the same filter with opposite signs.
    double[] mean = Vectors.means(Vectors.aligned(List.of(weights, Vectors.times(weights, -1))));
    ScalpMaps maps = (ScalpMaps) ScalpSection.plot("", Planted.ELECTRODES, mean, mean, mean);
    Montage.Position peak =
        IntStream.range(0, 41 * 41)
            .mapToObj(
                i -> new Montage.Position((i % 41 - 20) / 20.0, (Math.floorDiv(i, 41) - 20) / 20.0))
            .max(Comparator.comparingDouble(p -> maps.at(maps.heads().get(0), p.x(), p.y())))
            .orElseThrow();

    assertThat(mean[Planted.ELECTRODES.indexOf("C3")]).isEqualTo(1);
    assertThat(peak).isEqualTo(new Montage.Position(-0.4, 0));
    assertThat(maps.svg()).contains("largest at C3").doesNotContain("X1");
  }

  @Test
  void aFilterOverAllInputsIsDrawnByItsMainMix() {
    Graph graph =
        Planted.graph("{type: basenet, filters: 2, spatial: full, pool: 8, pool-stride: 4}");
    Map<String, float[]> weights = new HashMap<>(graph.initial(0));
    float[] mix = {0, 4, 0, -2, 0, 0, 1, 0};
    float[] spatial = Objects.requireNonNull(weights.get("002.conv.weight")); // [2, 2, 8, 1]
    for (int e = 0; e < mix.length; e++) {
      spatial[16 + e] = mix[e];
      spatial[24 + e] = -mix[e]; // A mean over the inputs would be zero.
    }

    double[] drawn =
        Planted.measure("scalp-maps", Planted.with(graph, weights)).get(1).reals("weights");

    assertThat(Vectors.times(drawn, drawn[1]))
        .containsExactly(new double[] {0, 1, 0, -0.5, 0, 0, 0.25, 0}, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{type: kam}",
        "{type: kam, kernel: laplacian, diagonal: true, axis: channel}, slot: before-norm"
      })
  void theGradientByAlphaEqualsAFiniteDifference(String attention) {
    AnalysisInput input = Planted.trained(SMALL.formatted(attention), 3);
    List<MeasurementRow> rows = Planted.measure("alpha-gradient", input);
    String weight = rows.get(0).text(Analysis.LAYER);
    double step = 2e-4;
    List<float[]> above = logits(Planted.changed(input, weight, 0.05 + step));
    List<float[]> below = logits(Planted.changed(input, weight, 0.05 - step));

    assertThat(rows).filteredOn(row -> row.is("learned")).hasSize(3);
    assertThat(rows)
        .filteredOn(row -> row.real("alpha") == 0.05)
        .hasSize(3)
        .allSatisfy(
            row -> {
              int c = row.whole("logit");
              double[] differences =
                  IntStream.range(0, 30)
                      .mapToDouble(i -> (above.get(i)[c] - below.get(i)[c]) / (2 * step))
                      .toArray();
              double size = Math.abs(Vectors.extreme(differences));
              assertThat(size).isGreaterThan(0.1);
              assertThat(row.reals("gradients")).containsExactly(differences, within(0.005 * size));
            });
  }

  @Test
  void accuracyAtAnAlphaIsThatOfTheWholeModelWithIt() {
    AnalysisInput input =
        Planted.trained(SMALL.formatted("{type: kam, alpha: 2}, slot: before-norm"), 10);
    MeasurementRow learned = Planted.measure("learned-alpha", input).get(0);
    List<MeasurementRow> rows = Planted.measure("alpha-accuracy", input);

    assertThat(rows)
        .filteredOn(row -> row.is("learned"))
        .hasSize(4)
        .allMatch(row -> row.real("alpha") == learned.real("alpha"));
    assertThat(
            rows.stream()
                .filter(row -> row.whole("class") < 0)
                .map(row -> row.real("accuracy"))
                .distinct())
        .hasSizeGreaterThan(1);
    for (MeasurementRow row : rows) {
      AnalysisInput whole = Planted.changed(input, learned.text(Analysis.LAYER), row.real("alpha"));
      ConfusionMatrix confusion = whole.score(whole.model(), whole.examples()).confusion();
      int c = row.whole("class");
      assertThat(row.real("accuracy"))
          .isEqualTo(c < 0 ? confusion.accuracy() : confusion.counts()[c][c] / 10.0);
    }
  }

  @Test
  void alphaVariesBelowTheBoundOfItsTraining() {
    Graph graph = Planted.graph(SMALL.formatted("{type: kam, bound: 0.5, alpha: 0.75}"));
    AnalysisInput input = Planted.with(graph, graph.initial(0));

    assertThat(Planted.measure("learned-alpha", input))
        .singleElement()
        .matches(row -> row.real("alpha") == 0.75);
    assertThat(
            Planted.measure("alpha-gradient", input).stream()
                .map(row -> row.floats("gradients")[0]))
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @CsvSource({"rising, 1", "falling, -1"})
  void aStrongPriorMakesFMonotone(String prior, int sign) {
    AnalysisInput input =
        Planted.trained(SMALL.formatted("{type: mcam, weight: 1000, prior: " + prior + "}"), 10);
    MeasurementRow row = Planted.measure("learned-f", input).get(0);
    double[] f = Vectors.times(row.reals("f"), sign);

    assertThat(row.floats("similarity")).hasSize(101).startsWith(-1).endsWith(1);
    assertThat(IntStream.rangeClosed(0, 20).mapToDouble(i -> f[5 * i]).toArray()).isSorted();
    assertThat(f[100]).isGreaterThan(f[0]);
  }

  @Test
  void aLowPassCostsTheClassWhoseRhythmItCuts() {
    List<MeasurementRow> rows = Planted.measure("low-pass", PLAIN);

    assertThat(rows)
        .extracting(row -> row.whole("cutoff"))
        .containsExactly(10, 20, 30, 40, 50, 60, -1);
    assertThat(rows.subList(0, 2))
        .allSatisfy(row -> assertThat(row.real("accuracy")).isLessThanOrEqualTo(2 / 3.0));
    assertThat(rows.subList(3, 7))
        .allSatisfy(row -> assertThat(row.real("accuracy")).isGreaterThanOrEqualTo(0.9));
  }

  @Test
  void aBesselFilterAlsoWeakensARhythmBelowItsCutoff() {
    AnalysisInput input =
        Planted.with(
            PLAIN.graph(),
            PLAIN.weights(),
            new AnalysisOptions(0, AnalysisSpec.Filter.BESSEL, List.of()));
    List<Double> bessel =
        Planted.measure("low-pass", input).stream().map(row -> row.real("accuracy")).toList();
    List<Double> fir =
        Planted.measure("low-pass", PLAIN).stream().map(row -> row.real("accuracy")).toList();

    assertThat(bessel.get(0)).isLessThanOrEqualTo(2 / 3.0);
    // At 40 Hz, the FIR passes the rhythm of 36 Hz whole, and the Bessel filter a third of it.
    assertThat(bessel.get(3)).isLessThan(fir.get(3));
    assertThat(bessel.subList(5, 7)).allMatch(accuracy -> accuracy >= 0.9);
  }

  /** Rows that were stored without the first scores get them too. */
  @Test
  void theDeviationIsThatOfTheFirstCrossingsSums() {
    List<Map<String, Object>> stored =
        Stream.of(1.32f, 1.16f, 1.70f, 1.82f)
            .map(
                score ->
                    Map.<String, Object>of(
                        "first_crossings", new float[] {0, score / 2, score / 4, score / 4}))
            .toList();

    assertThat(Analyses.named("morphing").completed(stored).stream().map(MeasurementRow::new))
        .hasSize(4)
        .allSatisfy(
            row -> assertThat(row.real("first_score_deviation")).isCloseTo(0.269, within(5e-4)));
  }

  @Test
  void aTransitionRunsFromOneRightPredictionToTheOther() {
    Evaluation score = PLAIN.score(PLAIN.model(), PLAIN.examples());

    assertThat(Planted.measure("transitions", PLAIN))
        .hasSize(3 * 3)
        .allSatisfy(
            row ->
                Map.of("from", 0, "to", 100)
                    .forEach(
                        (end, step) -> {
                          int example = row.whole(end + "_example");
                          assertThat(score.predicted()[example])
                              .isEqualTo(row.whole(end))
                              .isEqualTo(PLAIN.examples().labels()[example]);
                          assertThat(row.floats("probabilities")[step])
                              .isCloseTo(
                                  score.probabilities()[example][row.whole("class")],
                                  within(1e-5f));
                        }));
  }

  @Test
  void morphingScoresSumToTheNumberOfPairs() {
    List<MeasurementRow> rows = Planted.measure("morphing", PLAIN);

    assertThat(rows.stream().mapToDouble(row -> row.real("score")).sum())
        .isCloseTo(3, within(1e-9));
    assertThat(
            rows.stream()
                .flatMapToDouble(row -> DoubleStream.of(row.reals("first_crossings")))
                .sum())
        .isCloseTo(3, within(1e-6));
    assertThat(rows)
        .allSatisfy(
            row -> assertThat(row.real("share")).isCloseTo(row.real("score") / 3, within(1e-9)));
  }

  @Test
  void scoresThatCrossThreeTimesAreSplitMidway() {
    List<float[]> logits =
        IntStream.rangeClosed(0, 100)
            .mapToObj(step -> new float[] {0, (step - 20f) * (step - 30) * (step - 70)})
            .toList();
    MorphPath morph = new MorphPath(new MorphPath.End(0, 0), new MorphPath.End(1, 1), logits);

    assertThat(new double[] {morph.firstCrossing(), morph.crossing(), morph.reversed().crossing()})
        .containsExactly(new double[] {0.2, 0.45, 0.55}, within(1e-9));
  }

  @Test
  void aModelThatNeverPredictsAClassHasNoMorphs() {
    Map<String, float[]> zeros = new HashMap<>();
    PLAIN.weights().forEach((name, values) -> zeros.put(name, new float[values.length]));

    assertThat(Planted.measure("morphing", Planted.with(PLAIN.graph(), zeros))).isEmpty();
  }

  @Test
  void channelWeightsAreTheGateOfEachClass() {
    // Gates each electrode by σ of its mean power, which is 1 but for C3's 3 under a rhythm.
    Backbone own =
        (inputs, classes) -> {
          Node x = inputs.signal().batchNorm(Norm.TORCH);
          return x.times(x.square().mean(Node.TIME).sigmoid()).flatten().dense(classes);
        };
    Graph graph = Graph.of(own, PLAIN.graph().signature());

    List<MeasurementRow> rows =
        Planted.measure("channel-weights", Planted.with(graph, graph.initial(0)));

    assertThat(rows).extracting(row -> row.whole("examples")).containsExactly(10, 10, 10);
    for (MeasurementRow row : rows) {
      double[] expected =
          IntStream.range(0, 8)
              .mapToDouble(e -> 1 / (1 + Math.exp(e == 1 && row.whole("class") > 0 ? -3 : -1)))
              .toArray();
      assertThat(row.reals("mean")).containsExactly(expected, within(0.035));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "se",
        "gsop",
        "fca",
        "encnet",
        "eca",
        "ge",
        "{type: ge, variant: theta}",
        "gct",
        "srm",
        "cbam",
        "cat",
        "catlite"
      })
  void everyChannelModuleHasOneGateAndNoAlpha(String attention) {
    Graph graph = Planted.graph(SMALL.formatted(attention));

    assertThat(Planted.measure("channel-weights", Planted.with(graph, graph.initial(0))))
        .hasSize(3)
        .allSatisfy(row -> assertThat(row.floats("mean")).hasSize(8));
    assertThat(applying(graph)).containsExactly("scalp-maps", "channel-weights");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          shallownet                            | scalp-maps
          atcnet                                | scalp-maps
          eegconformer                          | scalp-maps
          tsseffnet                             | scalp-maps channel-weights
          ldm-eeg                               | channel-weights
          {type: ldm-eeg, gates: [position, band]} | ''
          {type: eegnet-kuang, attention: qkv}  | scalp-maps
          {type: eegnet-kuang, attention: mcam} | scalp-maps learned-f
          {type: eegnet-kuang, attention: kam}  | scalp-maps learned-alpha alpha-accuracy alpha-gradient
          """)
  void whatAppliesFollowsFromTheGraph(String model, String expected) {
    Backbone backbone = BoundSection.parse(model, Backbone.class);

    assertThat(String.join(" ", applying(Graph.of(backbone, backbone.example()))))
        .isEqualTo(expected);
  }

  /** Of those that depend on the network. */
  private static List<String> applying(Graph graph) {
    return Analyses.ALL.stream()
        .filter(analysis -> analysis.obstacle(graph, PLAIN.preprocessing()).isEmpty())
        .map(Analysis::name)
        .filter(name -> !Set.of("low-pass", "transitions", "morphing").contains(name))
        .toList();
  }

  private static List<float[]> logits(AnalysisInput input) {
    return input.outputs(input.model(), input.examples().signals());
  }
}
