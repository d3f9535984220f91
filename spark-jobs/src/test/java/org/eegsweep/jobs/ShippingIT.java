package org.eegsweep.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eegsweep.jobs.spark.Provenance;
import org.eegsweep.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The two ways in which a user gets eegsweep, each in a path with a space and through a link. */
class ShippingIT {
  @TempDir Path folder;

  @Test
  void theArchiveRunsTheDemo() throws Exception {
    Path archive = Needs.root().resolve("target/eegsweep-" + Provenance.VERSION + ".tar.gz");
    Needs.that(Files.exists(archive), "-Dquick makes no archive");
    Path home = Files.createDirectory(folder.resolve("my tools"));
    Launcher launcher = Launcher.in(Files.createDirectory(folder.resolve("elsewhere")), home);
    assertThat(
            launcher
                .run(
                    "tar",
                    "-xzf",
                    archive.toString(),
                    "-C",
                    home.toString(),
                    "--strip-components=1")
                .code())
        .isZero();

    Launcher.Exit demo =
        launcher.run(
            "env",
            "-u",
            QuickStart.VARIABLE,
            "./link",
            "run",
            home.resolve("sweeps/demo.yaml").toString());

    assertRan(demo, launcher);
    assertThat(demo.out()).contains("MLflow: http://127.0.0.1:");
    assertThat(demo.err()).doesNotContain("Building");
    assertThat(home.resolve("licenses/THIRD-PARTY.txt")).content().contains("picocli");
    assertThat(List.of("LICENSE", "NOTICE", "conf/yarn.conf", "sweeps/kam"))
        .allMatch(name -> Files.exists(home.resolve(name)));
  }

  @Test
  void aFreshCloneBuildsItselfAndRunsTheDemo() throws Exception {
    Needs.that(Files.exists(Needs.root().resolve(".git")), "this is no Git checkout");
    Path home = folder.resolve("my clone");
    Launcher launcher = Launcher.in(Files.createDirectory(folder.resolve("elsewhere")), home);
    Launcher.Exit clone =
        launcher.run("git", "clone", "--quiet", Needs.root().toString(), home.toString());
    assertThat(clone.code()).as(clone.err()).isZero();

    Launcher.Exit demo =
        launcher.eegsweep(
            "run", home.resolve("sweeps/demo.yaml").toString(), "--tracking-uri", "none");

    assertRan(demo, launcher);
    assertThat(demo.err()).contains("Building eegsweep");
  }

  private static void assertRan(Launcher.Exit demo, Launcher launcher) {
    assertThat(demo.code()).as(demo.err()).isZero();
    assertThat(demo.out()).contains("synthetic", "CBAM");
    assertThat(launcher.folder().resolve("workspace/sweeps/demo/results.csv"))
        .content()
        .hasLineCount(13);
  }
}
