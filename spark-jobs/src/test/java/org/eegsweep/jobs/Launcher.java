package org.eegsweep.jobs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.eegsweep.testing.Needs;

/** Runs the real launcher, through a link in another folder. */
record Launcher(Path folder) {
  record Exit(int code, String out, String err) {}

  static Launcher in(Path folder) throws IOException {
    Files.createSymbolicLink(folder.resolve("link"), Needs.root().resolve("bin/eegsweep"));
    return new Launcher(folder);
  }

  Exit eegsweep(String... args) throws IOException, InterruptedException {
    return run(Stream.concat(Stream.of("./link"), Stream.of(args)).toArray(String[]::new));
  }

  /** The folder of a set of tools that the launcher installs. */
  Path tools(String name) throws IOException, InterruptedException {
    return Path.of(
        run("python3", Needs.root().resolve("bin/lib/install.py").toString(), name).out().strip());
  }

  Exit run(String... command) throws IOException, InterruptedException {
    Path out = folder.resolve("stdout");
    Path err = folder.resolve("stderr");
    Process process =
        builder(command).redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    if (!process.waitFor(10, TimeUnit.MINUTES)) {
      process.destroyForcibly();
      throw new AssertionError("It hangs: " + List.of(command) + "\n" + Files.readString(err));
    }
    return new Exit(process.exitValue(), Files.readString(out), Files.readString(err));
  }

  ProcessBuilder builder(String... command) {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().remove("MLFLOW_TRACKING_URI");
    return builder;
  }
}
