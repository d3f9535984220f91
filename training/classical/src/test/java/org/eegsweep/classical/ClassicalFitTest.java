package org.eegsweep.classical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.training.loop.ClassWeights;
import org.eegsweep.training.loop.Evaluation;
import org.eegsweep.training.loop.Examples;
import org.eegsweep.zoo.graph.Shape;
import org.eegsweep.zoo.graph.Signature;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ClassicalFitTest {
  private static final int ELECTRODES = 5;
  private static final int SAMPLES = 80;
  private static final Signature SIGNATURE = Signature.of(ELECTRODES, SAMPLES, 3);

  private final Random random = new Random(0);

  static Stream<ClassicalModel> models() {
    return Stream.of(new TangentSpace(false, 1), new Mdm(false), new CspLda(false, 6));
  }

  static Stream<ClassicalModel> erpModels() {
    return Stream.of(new TangentSpace(true, 1), new Mdm(true), new CspLda(true, 6));
  }

  @ParameterizedTest
  @MethodSource({"models", "erpModels"})
  void flatAndDependentElectrodesDoNotBreakIt(ClassicalModel model) {
    ObjIntConsumer<float[]> degenerate =
        (trial, label) -> {
          louder(trial, label);
          for (int t = 0; t < SAMPLES; t++) {
            trial[3 * SAMPLES + t] = 7;
            trial[4 * SAMPLES + t] = -trial[t] - trial[SAMPLES + t] - trial[2 * SAMPLES + t];
          }
        };
    Evaluation score = score(model, examples(90, 3, degenerate), examples(30, 3, degenerate));
    assertThat(score.confusion().accuracy()).isGreaterThan(0.9);
    assertThat(score.loss()).isFinite();
  }

  @ParameterizedTest
  @MethodSource({"models", "erpModels"})
  void trialsThatAreFlatThroughoutHaveAFiniteLoss(ClassicalModel model) {
    Examples flat = examples(9, 3, (trial, label) -> Arrays.fill(trial, 0));
    assertThat(score(model, flat, flat).loss()).isCloseTo(Math.log(3), within(1e-3));
    assertThat(score(model, examples(30, 3, ClassicalFitTest::louder), flat).loss()).isFinite();
  }

  @ParameterizedTest
  @MethodSource("models")
  void theUnitOfTheSignalChangesNoPrediction(ClassicalModel model) {
    Examples train = examples(30, 3, (trial, label) -> {});
    Examples test = examples(30, 3, (trial, label) -> {});
    assertThat(score(model, inVolts(train), inVolts(test)).loss())
        .isCloseTo(score(model, train, test).loss(), within(1e-3));
  }

  @ParameterizedTest
  @MethodSource("erpModels")
  void erpFindsAResponseWhoseSignAloneIsTheClass(ClassicalModel model) {
    ObjIntConsumer<float[]> evoked =
        (trial, label) ->
            IntStream.range(0, SAMPLES)
                .forEach(t -> trial[t] += (float) ((2 * label - 1) * Math.sin(t / 3.0)));
    Examples train = examples(100, 2, evoked);
    Examples test = examples(100, 2, evoked);
    assertThat(score(model, train, test).confusion().accuracy()).isGreaterThan(0.9);
    assertThat(score(new TangentSpace(false, 1), train, test).confusion().accuracy())
        .isLessThan(0.7);
  }

  @ParameterizedTest
  @MethodSource({"models", "erpModels"})
  void aClassWithoutTrainingTrialsIsNeverPredicted(ClassicalModel model) {
    Examples firstTwo = examples(40, 2, (trial, label) -> louder(trial, 2 * label));
    Examples train =
        new Examples(
            firstTwo.signals(), IntStream.of(firstTwo.labels()).map(label -> 2 * label).toArray());
    Evaluation score = score(model, train, examples(30, 3, ClassicalFitTest::louder));
    assertThat(score.predicted()).containsOnly(0, 2);
    assertThat(score.confusion().accuracy()).isCloseTo(2 / 3.0, within(0.04));
    assertThat(score.loss()).isFinite();
  }

  @ParameterizedTest
  @MethodSource("models")
  void classWeightsLiftARareClassWhereTheModelHasPriors(ClassicalModel model) {
    Examples noise = examples(200, 2, (trial, label) -> {});
    Examples train =
        new Examples(noise.signals(), IntStream.range(0, 200).map(i -> i < 20 ? 1 : 0).toArray());
    Examples test = examples(100, 2, (trial, label) -> {});
    int plain = IntStream.of(score(model, train, test, ClassWeights.NONE).predicted()).sum();
    int weighted = IntStream.of(score(model, train, test, ClassWeights.BALANCED).predicted()).sum();
    assertThat(weighted).isGreaterThan(15);
    assertThat(weighted > plain).isEqualTo(model.weighsClasses());
  }

  @Test
  void theMeanOfMatricesThatCommuteIsGeometric() {
    DMatrixRMaj whitener =
        RiemannianMean.whitener(List.of(CommonOps_DDRM.diag(1, 4), CommonOps_DDRM.diag(100, 9)));
    assertThat(Matrices.congruence(whitener, CommonOps_DDRM.diag(10, 6)).data)
        .containsExactly(new double[] {1, 0, 0, 1}, within(1e-9));
  }

  @Test
  void refusesWhatHasNoCovarianceOrTooLargeAOne() {
    assertThatThrownBy(
            () ->
                new ClassicalFit(new Mdm(false), new Signature(List.of(Shape.of(1, 5, 32, 32)), 2)))
        .hasMessageContaining("Remove data.features");
    assertThatThrownBy(() -> new ClassicalFit(new Mdm(true), Signature.of(256, 100, 4)))
        .hasMessageContaining("1280 rows: the limit is 1024");
  }

  /** Each class is louder on an electrode of its own. */
  private static void louder(float[] trial, int label) {
    IntStream.range(label * SAMPLES, (label + 1) * SAMPLES).forEach(i -> trial[i] *= 3);
  }

  private static Examples inVolts(Examples examples) {
    List<float[]> scaled = examples.signals().stream().map(float[]::clone).toList();
    scaled.forEach(trial -> IntStream.range(0, trial.length).forEach(i -> trial[i] *= 1e-6f));
    return new Examples(scaled, examples.labels());
  }

  private Examples examples(int count, int classes, ObjIntConsumer<float[]> change) {
    int[] labels = IntStream.range(0, count).map(i -> i % classes).toArray();
    List<float[]> trials = new ArrayList<>();
    for (int label : labels) {
      float[] trial = new float[SIGNATURE.size()];
      IntStream.range(0, trial.length).forEach(i -> trial[i] = (float) random.nextGaussian());
      change.accept(trial, label);
      trials.add(trial);
    }
    return new Examples(trials, labels);
  }

  private static Evaluation score(ClassicalModel model, Examples train, Examples test) {
    return score(model, train, test, ClassWeights.NONE);
  }

  private static Evaluation score(
      ClassicalModel model, Examples train, Examples test, ClassWeights weights) {
    ClassicalFit fit = new ClassicalFit(model, SIGNATURE);
    Map<String, float[]> stored = new HashMap<>();
    fit.fit(train, weights).forEach((name, tensor) -> stored.put(name, tensor.values()));
    return Evaluation.of(fit.open(stored), test, SIGNATURE.classes(), 7);
  }
}
