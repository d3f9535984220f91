package org.eegsweep.training.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.training.engine.Batch;
import org.eegsweep.zoo.graph.Signature;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each value of a trial says where it came from: 10000·trial + 1000·electrode + sample. */
class BatchSamplerTest {
  private static final int[] LABELS = {0, 0, 0, 0, 0, 0, 0, 1, 1, 2};

  @Test
  void anEpochHasEachTrialOnceInAnOrderOfItsOwn() {
    BatchSampler feed = feed("{batch: 4}", 20);
    List<Batch> first = IntStream.range(0, 3).mapToObj(feed.epoch(1)).toList();

    assertThat(first).extracting(Batch::size).containsExactly(4, 4, 2);
    assertThat(first.stream().flatMapToInt(batch -> IntStream.of(batch.ids())))
        .containsExactlyInAnyOrder(0, 1, 2, 3, 4, 5, 6, 7, 8, 9);
    assertThat(feed.epoch(2).apply(0).ids()).isNotEqualTo(first.get(0).ids());
    assertThat(feed.epoch(1).apply(0).ids()).isEqualTo(first.get(0).ids());
  }

  @Test
  void recombinationTakesEachSegmentInPlaceFromItsClassInTheBatch() {
    Batch batch = feed("{batch: 6, recombine: {segments: 4}}", 18).epoch(1).apply(0);
    int[] originals = Arrays.copyOf(batch.ids(), 6);
    int mixed = 0;

    assertThat(batch.size()).isEqualTo(12);
    for (int made = 6; made < 12; made++) {
      float[] signal = batch.signals().get(made);
      assertThat(batch.ids()[made]).isEqualTo(Batch.FRESH);
      assertThat(batch.labels()[made]).isEqualTo(batch.labels()[made - 6]);
      for (int i = 0; i < signal.length; i++) {
        int segmentStart = i % 18 < 4 ? 0 : i % 18 < 9 ? 4 : i % 18 < 13 ? 9 : 13;
        int source = (int) signal[segmentStart] / 10000;
        assertThat((int) signal[i]).isEqualTo(10000 * source + 1000 * (i / 18) + i % 18);
        assertThat(originals).contains(source);
        assertThat(LABELS[source]).isEqualTo(batch.labels()[made]);
      }
      mixed += (int) signal[0] / 10000 == (int) signal[17] / 10000 ? 0 : 1;
    }
    assertThat(mixed).isPositive();
  }

  @Test
  void cropsBalanceTheClassesAndReachEveryStart() {
    Batch batch = feed("{batch: 3000, crops: {samples: 5}}", 20).epoch(1).apply(0);
    Set<Integer> starts = new TreeSet<>();
    for (int i = 0; i < batch.size(); i++) {
      float[] crop = batch.signals().get(i);
      float first = crop[0];
      assertThat(crop)
          .containsExactly(
              first,
              first + 1,
              first + 2,
              first + 3,
              first + 4,
              first + 1000,
              first + 1001,
              first + 1002,
              first + 1003,
              first + 1004);
      assertThat(LABELS[(int) first / 10000]).isEqualTo(batch.labels()[i]);
      starts.add((int) first % 1000);
    }
    assertThat(starts).hasSize(16).contains(0, 15);
    assertThat(
            IntStream.of(batch.labels())
                .boxed()
                .collect(Collectors.groupingBy(label -> label, Collectors.counting()))
                .values())
        .hasSize(3)
        .allSatisfy(count -> assertThat(count).isBetween(900L, 1100L));
  }

  @Test
  void testTrialsAreTiledAndValidationCropsDrawnOnce() {
    Crops crops = BoundSection.parse("{samples: 6, validation: 7}", Crops.class);
    Examples tiles = crops.tiles(trials(20), 2);

    assertThat(tiles.size()).isEqualTo(30);
    assertThat(tiles.signals().subList(0, 4))
        .extracting(tile -> tile[0])
        .containsExactly(0f, 6f, 12f, 10000f);
    assertThat(crops.validating(trials(20), 2).signals())
        .hasSize(7)
        .containsExactlyElementsOf(crops.validating(trials(20), 2).signals());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{crops: {samples: 21}} | Cannot crop 21 samples from trials of 20. Use 20 or less.",
        "{crops: {samples: 5}, recombine: {}} | Cannot recombine 8 segments of 5 samples. Use 5 or less.",
        "{select: best} | Cannot follow training.select without validation data.",
        "{patience: 3} | Cannot follow training.patience without validation data.",
        "{schedule: plateau} | Cannot follow training.schedule without validation data."
      })
  void refusesARecipeThatTheDataCannotServe(String yaml, String message) {
    TrainingRecipe recipe = BoundSection.parse(yaml, TrainingRecipe.class);
    assertThatThrownBy(
            () -> {
              recipe.signature(Signature.of(2, 20, 3));
              recipe.checkValidation(0);
            })
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith(message);
  }

  private static BatchSampler feed(String yaml, int samples) {
    TrainingRecipe recipe = BoundSection.parse(yaml, TrainingRecipe.class);
    return new BatchSampler(
        recipe, trials(samples), recipe.signature(Signature.of(2, samples, 3)), 0);
  }

  private static Examples trials(int samples) {
    List<float[]> signals = new ArrayList<>();
    for (int trial = 0; trial < LABELS.length; trial++) {
      float[] signal = new float[2 * samples];
      for (int i = 0; i < signal.length; i++) {
        int electrode = i / samples;
        signal[i] = 10000 * trial + 1000 * electrode + i % samples;
      }
      signals.add(signal);
    }
    return new Examples(signals, LABELS);
  }
}
