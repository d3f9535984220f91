package org.eegsweep.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.eegsweep.jobs.InProcess;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Inputs that once got a fine score in silence. */
class ScoreCasesTest {
  @TempDir Path workspace;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
   class-per-subject   | true  | true  | by: subject
   duplicate-run       | true  | false | (run1.edf and run3.edf). Keep one of them, or hold them out together with split: {type: fixed, test: {run: [1, 3]}}
   overlapping-trials  | true  | true  | split: {type: time, gap: 2.1}
   subject-lacks-class | false | true  | no trial of feet (subject bob)
   imbalanced          | false | false | Look at balanced accuracy
   """)
  void theCaseRunsAndSaysWhatIsWrong(
      String name, boolean leaks, boolean knownToPlan, String message) throws IOException {
    Path spec = spec(name);
    Plan plan = InProcess.plan(spec);
    assertThat(plan.warnings())
        .hasSize(knownToPlan ? 1 : 0)
        .allMatch(warning -> warning.contains(message));

    new InProcess(workspace).train(plan, result -> assertThat(result.failure()).isNull());
    assertThat(command("report", spec).result()).contains(message);
    Map<String, String> row = TableCsv.rows(workspace.resolve("sweeps").resolve(name)).get(0);
    assertThat(row).containsEntry("leaks", String.valueOf(leaks));
    if (name.equals("imbalanced")) {
      assertThat(row).containsEntry("chance", "0.9");
    }
  }

  @Test
  void oneClassToLearnIsRefusedBeforeTraining() {
    CommandOutput run = command("run", spec("one-class-to-learn"));
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("the training part has one class", "by: subject");
    assertThat(workspace.resolve("cells")).doesNotExist();
  }

  private CommandOutput command(String name, Path spec) {
    return CommandOutput.by(name, spec, "--workspace", workspace, "--tracking-uri", "none");
  }

  private static Path spec(String name) {
    return Needs.shared("cases/scores/" + name + "/spec.yaml");
  }
}
