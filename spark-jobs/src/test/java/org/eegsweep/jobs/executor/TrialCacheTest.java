package org.eegsweep.jobs.executor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.core.Draws;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.datasets.DataReader;
import org.eegsweep.datasets.spec.DataSpec;
import org.eegsweep.datasets.spec.Standardize;
import org.eegsweep.datasets.trials.DataSurvey;
import org.eegsweep.datasets.trials.FittedScaling;
import org.eegsweep.datasets.trials.PreparedRecording;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.datasets.trials.RecordingSource;
import org.eegsweep.datasets.trials.Trial;
import org.eegsweep.datasets.trials.TrialInfo;
import org.eegsweep.jobs.workspace.TrialStore;
import org.eegsweep.jobs.workspace.Workspace;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TrialCacheTest {
  private static final String DATA =
      "{dataset: synthetic, subjects: 1, runs: [1, 2, 3], window: [0, 1], synthetic: {trials: 6, electrodes: 3, rate: 70}}";
  private static final long RECORDING = 6 * 3 * 70 * Float.BYTES;

  @TempDir Path folder;

  private final List<TrialStore.Key> keys = new ArrayList<>();
  private final List<Trial> trials = new ArrayList<>();
  private TrialStore store;
  private Preprocessing preprocessing;

  @BeforeEach
  void prepare() throws IOException {
    Configuration hadoop = new Configuration(false);
    store = Workspace.open(folder.resolve("workspace").toString(), hadoop).trials();
    DataReader data = new DataReader(BoundSection.parse(DATA, DataSpec.class), hadoop);
    DataSurvey survey = data.survey(Optional.empty());
    preprocessing = survey.preprocessing();
    for (RecordingSource source : survey.sources()) {
      TrialStore.Key key = new TrialStore.Key("p", "1", source.place().run());
      PreparedRecording prepared = data.prepare(preprocessing, source);
      store.commit(key, preprocessing, source, prepared);
      keys.add(key);
      trials.addAll(prepared.trials());
    }
  }

  @Test
  void tasksShareOneCopyAndLeaveNoFile() throws IOException {
    TrialCache cache = new TrialCache(() -> folder, 0);
    try (TrialCache.Lease one = cache.lease(store, keys);
        TrialCache.Lease other = cache.lease(store, keys.subList(1, 3))) {
      cache.clear();
      assertThat(other.recordings().get(0)).isSameAs(one.recordings().get(1));
      assertThat(cache.bytes()).isEqualTo(3 * RECORDING);
      assertThat(folder.toFile().list()).containsExactly("workspace");
    }
    cache.clear();
    assertThat(cache.bytes()).isZero();
  }

  @Test
  void keepsTheIdleRecordingsThatWereUsedLast() throws IOException {
    TrialCache cache = new TrialCache(() -> folder, RECORDING + 1);
    MappedRecording first = touch(cache, 0);
    MappedRecording second = touch(cache, 1);
    touch(cache, 2);
    assertThat(touch(cache, 1)).isSameAs(second);
    assertThat(touch(cache, 0)).isNotSameAs(first);
  }

  @Test
  void aFolderThatCannotBeWrittenIsNamed() {
    TrialCache cache = new TrialCache(() -> folder.resolve("missing"), 0);
    assertThatThrownBy(() -> cache.lease(store, keys))
        .hasMessageContainingAll(
            "Cannot keep a copy of the trials in", "missing", "spark.local.dir");
  }

  @ParameterizedTest
  @EnumSource(Standardize.class)
  void anyRangeHasTheBitsOfTheScaledTrial(Standardize method) throws IOException {
    FittedScaling scaling = FittedScaling.fit(method, preprocessing, trials);
    Draws draws = Draws.of(0, "ranges");
    try (TrialCache.Lease lease = new TrialCache(() -> folder, 0).lease(store, keys)) {
      List<MappedTrial> mapped = new ArrayList<>();
      List<float[]> expected = new ArrayList<>();
      for (MappedRecording recording : lease.recordings()) {
        for (MappedTrial whole : recording.trials()) {
          // Spans share no samples, so they cannot be scaled by sample.
          boolean cut = mapped.size() % 2 == 1 && method != Standardize.ELECTRODE_SAMPLE;
          TrialInfo span = cut ? whole.info().span(7, 38) : whole.info();
          expected.add(scaling.apply(trials.get(mapped.size()).cut(span)).joined());
          mapped.add(whole.cut(span));
        }
      }
      ScaledSignals signals = new ScaledSignals(mapped, scaling);
      for (int i = 0; i < expected.size(); i++) {
        assertThat(signals.get(i)).containsExactly(expected.get(i));
        int from = draws.below(signals.length(i));
        int count = draws.below(signals.length(i) - from + 1);
        float[] part = new float[count + 5];
        signals.read(i, from, part, 5, count);
        assertThat(Arrays.copyOfRange(part, 5, part.length))
            .containsExactly(Arrays.copyOfRange(expected.get(i), from, from + count));
      }
    }
  }

  private MappedRecording touch(TrialCache cache, int recording) throws IOException {
    try (TrialCache.Lease lease = cache.lease(store, List.of(keys.get(recording)))) {
      return lease.recordings().get(0);
    }
  }
}
