package org.eegsweep.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.eegsweep.testing.Needs;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the image needs from the system, tried outside a container. */
@Tag("cluster")
class ImageClusterIT {
  @TempDir Path folder;

  @Test
  void aUserIdWithNoNameGetsOneAndAHome() throws Exception {
    Needs.that(
        System.getProperty("user.name").equals("root"), "only root can take another user id");
    Path entry =
        Files.copy(Needs.root().resolve("docker/entrypoint.sh"), folder.resolve("entrypoint.sh"));
    Files.writeString(
        Files.createDirectory(folder.resolve("bin")).resolve("spark-submit"),
        "#!/bin/sh\nid -un && touch \"$HOME/a\" b\n");
    Launcher launcher = new Launcher(folder);
    launcher.output("chmod", "-R", "a+rx", folder.toString());
    Files.setPosixFilePermissions(
        Files.createDirectory(folder.resolve("tmp")), PosixFilePermissions.fromString("rwxrwxrwx"));

    assertThat(
            launcher.output(
                "env",
                "SPARK_HOME=" + folder,
                "TMPDIR=" + folder + "/tmp",
                "setpriv",
                "--reuid=54321",
                "--regid=0",
                "--clear-groups",
                entry.toString(),
                "plan"))
        .isEqualTo("eegsweep\n");
  }

  /** The CPU's jar stands in for the GPU's, which is too large to fetch for a test. */
  @Test
  void readelfFindsWhatAJarLacks() throws Exception {
    Launcher launcher = Launcher.in(folder);
    launcher.output("./link", "doctor", "--engine", "torch");
    Path whole = Needs.root().resolve("training/torch/target/eegsweep-torch.jar");
    Path cut = Files.copy(whole, folder.resolve("cut.jar"));
    try (FileSystem jar = FileSystems.newFileSystem(cut)) {
      Files.delete(jar.getPath("org/bytedeco/pytorch/linux-x86_64/libc10.so"));
    }
    String script = Needs.root().resolve("bin/lib/cuda_libraries.py").toString();

    assertThat(launcher.run("python3", script, "check", whole.toString()).err()).isEmpty();
    assertThat(launcher.run("python3", script, "check", cut.toString()).err())
        .isEqualTo("Cannot find libc10.so.\n");
  }
}
