package org.eegsweep.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eegsweep.testing.Needs;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The manual shows no spec that does not plan, and links to no page or heading that is not there.
 */
class DocsTest {
  /** A block that is no spec is marked yml. */
  private static final Pattern YAML = Pattern.compile("(?ms)^```yaml\\n(.*?)^```");

  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");

  /** For the sections that an example leaves out. */
  private static final Map<String, String> REST =
      Map.of(
          "data", "{dataset: eegmmidb, subjects: [1, 2], runs: [4, 8]}",
          "split", "{type: leave-one-out, by: run, validation: 0.2}",
          "model", "basenet");

  static Stream<Path> pages() throws IOException {
    try (Stream<Path> files = Files.list(Needs.root().resolve("docs"))) {
      return Stream.concat(
          Stream.of(Needs.root().resolve("README.md")),
          files.filter(file -> file.toString().endsWith(".md")).sorted().toList().stream());
    }
  }

  static List<String> specs() throws IOException {
    List<String> specs = new ArrayList<>();
    for (Path page : pages().toList()) {
      YAML.matcher(Files.readString(page)).results().forEach(block -> specs.add(block.group(1)));
    }
    return specs;
  }

  @ParameterizedTest
  @MethodSource("specs")
  void everySpecPlans(String shown, @TempDir Path folder) throws IOException {
    Path data = Needs.shared("data");
    Path recordings = Files.createDirectories(folder.resolve("recordings/ann"));
    Files.createSymbolicLink(
        recordings.resolve("run1.edf"), data.resolve("eegmmidb/S001/S001R04.edf"));
    Files.createSymbolicLink(
        recordings.resolve("run2.edf"), data.resolve("eegmmidb/S001/S001R08.edf"));
    Files.createSymbolicLink(folder.resolve("sweeps"), Needs.root().resolve("sweeps"));
    Files.createSymbolicLink(folder.resolve("sleep"), Needs.shared("cases/refused/hypnogram/data"));
    Files.createSymbolicLink(
        folder.resolve("cohort"), Needs.shared("cases/refused/class-from-participants/data"));
    for (int subject = 1; subject <= 5; subject++) {
      Path group =
          Files.createDirectories(
              folder.resolve(subject % 2 == 0 ? "rest/patient" : "rest/control"));
      Files.createSymbolicLink(
          group.resolve(subject + ".edf"),
          data.resolve("eegmmidb/S00%1$s/S00%1$sR04.edf".formatted(subject)));
    }
    StringBuilder spec = new StringBuilder(shown);
    REST.forEach(
        (key, value) -> {
          if (!Pattern.compile("(?m)^(extends|" + key + "):").matcher(shown).find()) {
            spec.append(key).append(": ").append(value).append('\n');
          }
        });

    CommandOutput plan =
        CommandOutput.by(
            "plan", Files.writeString(folder.resolve("shown.yaml"), spec), "--data", data);

    if (shown.contains("type: pytorch")) {
      assertThat(plan.err()).contains("has not been exported", "add --python");
    } else {
      assertThat(plan.result()).containsPattern("\n[1-9]\\d* cells");
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsSomewhere(Path page) throws IOException {
    for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(Files.readAllLines(target))
            .as(link.group())
            .filteredOn(line -> line.startsWith("#"))
            .map(
                line ->
                    line.replaceAll("^#+ |[^\\w -]", "").replace(' ', '-').toLowerCase(Locale.ROOT))
            .contains(link.group(2));
      }
    }
  }
}
