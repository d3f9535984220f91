package org.eegsweep.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.jobs.InProcess;
import org.eegsweep.jobs.plan.CellIndex;
import org.eegsweep.jobs.plan.Plan;
import org.eegsweep.jobs.plan.Planner;
import org.eegsweep.jobs.search.Search;
import org.eegsweep.jobs.search.SearchState;
import org.eegsweep.jobs.spec.SettingChange;
import org.eegsweep.jobs.spec.Spec;
import org.eegsweep.jobs.workspace.StoredResult;
import org.eegsweep.testing.Needs;

/**
 * A small study in a folder of its own: two tables of 20 cues, of which every fifth is loud on Cz.
 * The column {@code copy} repeats {@code cue}, and {@code shuffled} has the same cues with labels
 * that say nothing.
 */
record Lab(Path folder) {
  private static final Path FIXTURE =
      Needs.root().resolve("spark-jobs/src/test/fixtures/format-1-legacy-ids");

  /** With the workspace that the release with legacy ids wrote. Never make that again. */
  static Lab used(Path folder) throws IOException {
    return copy(folder, file -> true);
  }

  static Lab empty(Path folder) throws IOException {
    return copy(folder, file -> !file.startsWith(FIXTURE.resolve("workspace")));
  }

  private static Lab copy(Path folder, Predicate<Path> wanted) throws IOException {
    Files.createDirectories(folder);
    try (Stream<Path> files = Files.walk(FIXTURE)) {
      for (Path file : files.skip(1).filter(wanted).toList()) {
        Files.copy(file, folder.resolve(FIXTURE.relativize(file)));
      }
    }
    return new Lab(folder);
  }

  /** Replaces lab.yaml by a spec that extends it with these lines. */
  void extend(String... lines) throws IOException {
    Files.move(folder.resolve("lab.yaml"), folder.resolve("base.yaml"));
    Files.writeString(
        folder.resolve("lab.yaml"), "extends: base.yaml\n" + String.join("\n", lines));
  }

  InProcess here() {
    return new InProcess(folder.resolve("workspace"));
  }

  Plan plan(String... changes) {
    return InProcess.plan(folder.resolve("lab.yaml"), changes);
  }

  /** The results of the cells that had to be trained. */
  List<StoredResult> train(String... changes) throws IOException {
    List<StoredResult> trained = new ArrayList<>();
    here().train(plan(changes), trained::add);
    assertThat(trained).extracting(StoredResult::failure).allMatch(Objects::isNull);
    return trained;
  }

  /** Trains what is missing, and gives the result of every cell. */
  List<StoredResult> results(String... changes) throws IOException {
    CellIndex cellIndex = here().train(plan(changes), result -> {});
    return cellIndex.distinct().stream().map(line -> cellIndex.result(line).orElseThrow()).toList();
  }

  CommandOutput command(String name, String spec, String... changes) {
    List<Object> arguments =
        new ArrayList<>(
            List.of(
                name,
                folder.resolve(spec),
                "--workspace",
                folder.resolve("workspace"),
                "--tracking-uri",
                "none"));
    Stream.of(changes).forEach(change -> arguments.addAll(List.of("--set", change)));
    return CommandOutput.by(arguments.toArray());
  }

  /** The class that a cell predicts for each cue of the second run. */
  List<String> predict(String id) {
    List<String> lines =
        CommandOutput.by(
                "predict",
                id,
                folder.resolve("eeg/run2.csv"),
                "--workspace",
                folder.resolve("workspace"))
            .result()
            .lines()
            .toList();
    int column = List.of(lines.get(0).split(",", -1)).indexOf("class");
    return lines.stream().skip(1).map(line -> line.split(",", -1)[column]).toList();
  }

  /** Takes a search to its end, and tells of each cell that is trained. */
  SearchState search(Consumer<StoredResult> trained, String... changes) throws IOException {
    Spec spec =
        Spec.read(
            folder.resolve("search.yaml"), Stream.of(changes).map(SettingChange::parse).toList());
    Planner planner = new Planner(Optional.empty(), new Configuration(false));
    SearchState searchState =
        new Search(spec, Plan.of(spec, planner), planner)
            .follow(plan -> here().train(plan, trained));
    here().train(searchState.plan(), trained);
    return searchState;
  }
}
