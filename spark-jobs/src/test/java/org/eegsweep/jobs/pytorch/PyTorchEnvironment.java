package org.eegsweep.jobs.pytorch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ServiceLoader;
import org.eegsweep.testing.Needs;
import org.eegsweep.training.engine.Engine;
import org.eegsweep.training.engine.Engines;
import org.jspecify.annotations.Nullable;

/** A real PyTorch and the torch engine, which the launcher's scripts install on first use. */
public final class PyTorchEnvironment {
  /** The folder of lab_networks.py and trap_networks.py. */
  public static final Path MODULES = Needs.root().resolve("spark-jobs/src/test/python");

  private static @Nullable String python;
  private static @Nullable Engine torch;

  private PyTorchEnvironment() {}

  public static synchronized String python() throws IOException {
    if (python == null) {
      python =
          output("python3", Needs.root() + "/bin/lib/install.py", "benchmarks") + "/bin/python";
    }
    return python;
  }

  /** A process can load libtorch only once, so its class loader stays open. */
  static synchronized Engine torch() throws IOException {
    if (torch == null) {
      URL jar = Path.of(output("python3", Needs.root() + "/bin/lib/engines.py")).toUri().toURL();
      torch =
          ServiceLoader.load(
                  Engine.class, new URLClassLoader(new URL[] {jar}, Engine.class.getClassLoader()))
              .stream()
              .map(ServiceLoader.Provider::get)
              .filter(engine -> engine.name().equals(Engines.TORCH))
              .findFirst()
              .orElseThrow();
    }
    return torch;
  }

  /** Runs a command that must succeed, and returns what it printed. */
  public static String output(String... command) throws IOException {
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.onExit().join().exitValue()).as(String.join(" ", command)).isZero();
    return out.strip();
  }
}
