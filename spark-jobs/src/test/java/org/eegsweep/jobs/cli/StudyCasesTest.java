package org.eegsweep.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.eegsweep.datasets.trials.DataSurvey;
import org.eegsweep.datasets.trials.TrialInfo;
import org.eegsweep.jobs.InProcess;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.testing.Needs;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Studies that were once misread or refused. */
class StudyCasesTest {
  @TempDir Path folder;

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      trials/annotations-without-nul     | 6 6   | 3 | 1.5 |
      trials/bad-epochs-eeglab           | 4 5   | 3 |     |
      trials/bad-spans-edf               | 4 5   | 3 |     |
      trials/bad-trials-gdf              | 4 5   | 3 |     |
      trials/class-zero                  | 6 6   | 3 | 0   |
      trials/event-spelled-differently   | 12 12 | 3 | 1   |
      trials/marker-spelling             | 6 6   | 3 | 1   |
      trials/same-description            | 6 6   | 3 | 1   |
      trials/skipped-recording           | 12 12 | 3 | 1   | rnu3.edf
      trials/status-idle-high            | 6 6   | 3 | 1   |
      trials/trial-column                | 6 6   | 3 | 0   |
      trials/trigger-overlap             | 6 6   | 3 | 1   |
      trials/trigger-step                | 6 6   | 3 | 1   |
      electrodes/brainflow               | 6 6   | 8 |     | BrainFlow
      electrodes/channels-last           | 6 6   | 8 |     |
      electrodes/emotiv                  | 6 6   | 5 |     | EEG.Battery
      electrodes/eog-in-edf              | 6 6   | 3 | 1   | EOG left, ECG, EMG chin
      electrodes/marker-as-electrode     | 6 6   | 3 | 1   | not used: Marker
      electrodes/names-differ-from-table | 6 6   | 3 | 1   | by position
      electrodes/old-names               | 12 12 | 3 | 1   |
      refused/class-from-folder          | 15 15 | 3 | 0   |
      refused/class-from-participants    | 15 15 | 3 | 0   |
      refused/condition-field            | 6 6   | 3 | 1   |
      refused/cut-short                  | 6 6   | 3 | 1   | a.edf is cut short
      refused/events-beside              | 12 12 | 3 | 1   |
      refused/fif                        | 6 6   | 3 | 1   |
      refused/hypnogram                  | 4 4   | 3 | 0   |
      refused/loose-header               | 6 6   | 3 | 1   |
      refused/marker-channel             | 6 6   | 3 | 1   |
      refused/mat-trials                 | 6 6   | 3 |     |
      refused/openvibe                   | 6 6   | 3 | 1   |
      refused/trigger-and-note           | 6 6   | 3 | 1   |
      refused/xdf                        | 6 6   | 3 | 1   |
      """)
  void theCaseGivesItsTrialsAndInitFindsItsClasses(
      String name, String counts, int electrodes, @Nullable Double first, @Nullable String warning)
      throws IOException {
    Path spec = Needs.shared("cases/" + name + "/spec.yaml");
    Plan plan = InProcess.plan(spec);
    DataSurvey survey = plan.rows().get(0).dataset().survey();

    assertThat(counts(survey)).isEqualTo(counts);
    assertThat(survey.preprocessing().electrodes()).hasSize(electrodes);
    if (first != null) {
      assertThat(survey.trials().get(0).onset()).isCloseTo(first, within(1e-4));
    }
    if (warning != null) {
      assertThat(plan.notes()).anyMatch(note -> note.contains(warning));
    }
    new InProcess(folder.resolve("workspace"))
        .train(plan, result -> assertThat(result.failure()).isNull());

    Path written = folder.resolve("init.yaml");
    CommandOutput init = CommandOutput.by("init", spec.resolveSibling("data"), "-o", written);
    if (name.matches(".*(class-zero|trial-column)")) {
      assertThat(init.err()).contains("--rate");
      init = CommandOutput.by("init", spec.resolveSibling("data"), "-o", written, "--rate", 64);
    }
    assertThat(init.err()).doesNotContain("does not work yet");
    DataSurvey drafted = InProcess.plan(written).rows().get(0).dataset().survey();
    assertThat(drafted.preprocessing().electrodes()).isEqualTo(survey.preprocessing().electrodes());
    assertThat(drafted.preprocessing().classes()).as(init.result()).hasSize(2);
    assertThat(counts(drafted))
        .as(init.result())
        .isEqualTo(name.endsWith("skipped-recording") ? "18 18" : counts);
  }

  private static String counts(DataSurvey survey) {
    return survey.trials().stream()
        .collect(Collectors.groupingBy(TrialInfo::label, TreeMap::new, Collectors.counting()))
        .values()
        .stream()
        .map(String::valueOf)
        .collect(Collectors.joining(" "));
  }
}
