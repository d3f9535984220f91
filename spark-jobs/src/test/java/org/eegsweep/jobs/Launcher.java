package org.eegsweep.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.eegsweep.testing.Needs;

/** Runs the real launcher, through a link in another folder. */
record Launcher(Path folder) {
  private static final int PATIENCE_MINUTES = 10;

  record Exit(int code, String out, String err) {}

  /** A command that is going on, with the files that take what it says. */
  record Running(Process process, Path out, Path err) implements AutoCloseable {
    Exit await() throws IOException, InterruptedException {
      if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
        close();
        throw new AssertionError("It hangs:\n" + Files.readString(err));
      }
      return new Exit(
          process.exitValue(),
          Files.readString(out),
          QuickStart.withoutNote(Files.readString(err)));
    }

    /** Waits for something that must come about before the command ends. */
    void until(Callable<Boolean> condition) throws Exception {
      long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(PATIENCE_MINUTES);
      for (boolean alive = true; !condition.call(); alive = process.isAlive()) {
        if (!alive || System.nanoTime() > deadline) {
          throw new AssertionError("It never came about:\n" + Files.readString(err));
        }
        Thread.sleep(20);
      }
    }

    /** As kill -9. */
    @Override
    public void close() {
      process.destroyForcibly().onExit().join();
    }
  }

  static Launcher in(Path folder) throws IOException, InterruptedException {
    QuickStart.prepare();
    return in(folder, Needs.root());
  }

  /** For the launcher of another checkout, or of an unpacked archive. */
  static Launcher in(Path folder, Path home) throws IOException {
    Files.createSymbolicLink(folder.resolve("link"), home.resolve("bin/eegsweep"));
    return new Launcher(folder);
  }

  static int freePort() throws IOException {
    try (ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    }
  }

  /** Runs a command that must succeed, and returns what it printed. */
  String output(String... command) throws IOException, InterruptedException {
    Exit exit = run(command);
    assertThat(exit.code()).as(List.of(command) + " said: " + exit.err()).isZero();
    return exit.out();
  }

  Exit eegsweep(String... args) throws IOException, InterruptedException {
    return run(Stream.concat(Stream.of("./link"), Stream.of(args)).toArray(String[]::new));
  }

  /** The folder of a set of tools that the launcher installs. */
  Path tools(String name) throws IOException, InterruptedException {
    return Path.of(
        run("python3", Needs.root().resolve("bin/lib/install.py").toString(), name).out().strip());
  }

  /** The home of the Spark that the launcher installs. */
  Path spark() throws IOException, InterruptedException {
    String python = tools("spark").resolve("bin/python").toString();
    return Path.of(run(python, "-c", "import pyspark; print(pyspark.__path__[0])").out().strip());
  }

  Exit run(String... command) throws IOException, InterruptedException {
    return start(List.of(command)).await();
  }

  Running start(List<String> command) throws IOException {
    Path out = Files.createTempFile(folder, ".out", ".txt");
    Path err = Files.createTempFile(folder, ".err", ".txt");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().keySet().removeIf(name -> name.startsWith("MLFLOW_"));
    builder.environment().put(QuickStart.VARIABLE, QuickStart.options());
    return new Running(
        builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start(), out, err);
  }
}
