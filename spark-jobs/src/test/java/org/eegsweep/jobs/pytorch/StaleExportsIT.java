package org.eegsweep.jobs.pytorch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.jobs.plan.PlannedProgram;
import org.eegsweep.jobs.plan.Planner;
import org.eegsweep.jobs.plan.PlanningMode;
import org.eegsweep.jobs.spec.Spec;
import org.eegsweep.jobs.workspace.Workspace;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** When Python runs, and when a stored program is used instead. */
@Tag("pytorch")
@SuppressWarnings("NullAway.Init")
class StaleExportsIT {
  private static final String SPEC =
      """
      data: {dataset: synthetic, subjects: [1], runs: [1, 2]}
      split: {type: fixed, test: {run: [2]}}
      model: {type: pytorch, class: "nets.py:Net", args: {width: 2}}
      grid: {model.args.width: [2, 3, 4]}
      """;
  private static final String NETS =
      """
      import json, pathlib, torch, gains, slopes

      class Net(torch.nn.Module):
          def __init__(self, n_chans, n_outputs, width):
              super().__init__()
              self.shift = json.loads(pathlib.Path(__file__).with_name("shift.json").read_text())
              self.first = torch.nn.Linear(n_chans, width)
              self.last = torch.nn.Linear(width, n_outputs)

          def forward(self, x):
              return self.last(self.first(x.mean(2)) * gains.GAIN + self.shift)
      """;

  @TempDir Path folder;

  @Test
  void onlyAChangeInWhatTheExportReadStartsPythonAgain() throws IOException {
    Files.writeString(folder.resolve("spec.yaml"), SPEC);
    Files.writeString(folder.resolve("nets.py"), NETS);
    Files.writeString(folder.resolve("gains.py"), "GAIN = 2\n");
    Files.writeString(folder.resolve("shift.json"), "1");
    Path packages = folder.resolve("site-packages");
    Files.createDirectories(packages.resolve("slopes-1.dist-info"));
    Files.writeString(packages.resolve("slopes.py"), "");
    Files.writeString(packages.resolve("slopes-1.dist-info/top_level.txt"), "slopes\n");
    Files.writeString(
        packages.resolve("slopes-1.dist-info/METADATA"), "Name: slopes\nVersion: 1\n");
    Path python =
        Files.writeString(
            folder.resolve("python"),
            "#!/bin/sh\necho start >> '%s'\nPYTHONPATH='%s' exec '%s' \"$@\"\n"
                .formatted(folder.resolve("starts"), packages, PyTorchEnvironment.python()));
    assertThat(python.toFile().setExecutable(true)).isTrue();
    Optional<String> given = Optional.of(python.toString());

    assertThatThrownBy(() -> programs(Optional.empty()))
        .hasMessageContainingAll("spec.yaml:3", "--python");
    assertThat(folder.resolve("workspace")).doesNotExist();
    List<String> first = programs(given);
    assertThat(first).hasSize(3).doesNotHaveDuplicates();
    assertThat(programs(given)).isEqualTo(first);
    assertThat(programs(Optional.empty())).isEqualTo(first);
    assertThat(starts()).isEqualTo(1);

    Files.writeString(folder.resolve("nets.py"), "# A comment.\n" + NETS);
    assertThatThrownBy(() -> programs(Optional.empty()))
        .hasMessageContaining("nets.py has changed");
    assertThat(programs(given)).isEqualTo(first);
    assertThat(starts()).isEqualTo(2);

    Files.move(packages.resolve("slopes-1.dist-info"), packages.resolve("slopes-2.dist-info"));
    assertThat(programs(given)).isEqualTo(first);
    assertThat(starts()).isEqualTo(3);

    Files.writeString(folder.resolve("shift.json"), "3");
    assertThatThrownBy(() -> programs(Optional.empty()))
        .hasMessageContaining("shift.json has changed");
    Files.writeString(folder.resolve("shift.json"), "1");
    Files.writeString(folder.resolve("gains.py"), "GAIN = 3\n");
    assertThat(programs(given)).doesNotContainAnyElementsOf(first);
    assertThat(folder.resolve("__pycache__")).doesNotExist();
  }

  private int starts() throws IOException {
    return Files.readAllLines(folder.resolve("starts")).size();
  }

  private List<String> programs(Optional<String> python) {
    Configuration hadoop = new Configuration(false);
    try (Exports exports =
        new Exports(
            python,
            () -> Workspace.open(folder.resolve("workspace").toString(), hadoop),
            note -> {})) {
      return Plan.of(
              Spec.read(folder.resolve("spec.yaml"), List.of()),
              new Planner(Optional.empty(), hadoop, PlanningMode.FILES, exports))
          .programs()
          .stream()
          .map(PlannedProgram::id)
          .toList();
    }
  }
}
