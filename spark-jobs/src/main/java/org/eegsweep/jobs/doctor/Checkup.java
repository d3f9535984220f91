package org.eegsweep.jobs.doctor;

import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.eegsweep.core.BadInput;
import org.eegsweep.jobs.spark.GpuResources;
import org.eegsweep.jobs.spark.StartupSettings;
import org.eegsweep.training.engine.Engine;
import org.eegsweep.training.engine.Engines;
import org.eegsweep.training.verify.VerificationResult;
import org.eegsweep.training.verify.Verifier;

/**
 * Checks the machine that it runs on. In a task it tries the task's GPU; elsewhere, every GPU that
 * the process may use.
 *
 * @param engine as {@code --engine} names it
 */
public record Checkup(String engine) implements Serializable {
  private static final int PATIENCE_SECONDS = 30;

  public List<Finding> findings() {
    List<Requirements.Gpu> listed =
        Requirements.Gpu.all(output("nvidia-smi", Requirements.Gpu.QUERY, "--format=csv,noheader"));
    List<String> addresses =
        TaskContext.get() != null
            ? GpuResources.ofThisTask().stream().toList()
            : engine.equalsIgnoreCase("bigdl") ? List.of() : visible(listed);
    boolean needsTorch = !addresses.isEmpty() || engine.equalsIgnoreCase("torch");

    List<Finding> findings =
        new ArrayList<>(List.of(Requirements.java(Runtime.version()), vectorApi()));
    if (System.getProperty("os.name").equals("Linux")) {
      findings.add(
          Requirements.glibc(
              output("getconf", "GNU_LIBC_VERSION"),
              needsTorch ? Finding.Level.FAILED : Finding.Level.WARNING));
    }
    if (addresses.isEmpty()) {
      findings.add(
          listed.isEmpty()
              ? Finding.ok("GPUs", "none")
              : new Finding(
                  "GPUs",
                  Finding.Level.WARNING,
                  listed.size() + " stand idle",
                  "To train on them, see docs/engines.md."));
    } else {
      findings.add(
          listed.isEmpty()
              ? new Finding(
                  "NVIDIA's driver",
                  Finding.Level.FAILED,
                  "nvidia-smi lists no GPU",
                  "Install a driver of version 580 or later; in Apptainer, pass --nv.")
              : Requirements.driver(listed.get(0)));
      listed.stream()
          .filter(gpu -> addresses.contains(gpu.index()) || addresses.contains(gpu.uuid()))
          .map(Requirements::capability)
          .forEach(findings::add);
      findings.add(libraries());
    }
    findings.add(
        attempt(
            "A step on the CPU",
            () -> {
              Engine cpu = Engines.named(engine);
              TrialStep.run(cpu);
              return Finding.ok("A step on the CPU", cpu.description());
            }));
    addresses.forEach(address -> findings.add(step(address)));
    return findings;
  }

  private Finding step(String address) {
    String subject = "A step on GPU " + address;
    return attempt(
        subject,
        () -> {
          Engine gpu = Engines.choose(engine, address).engine();
          VerificationResult result =
              Verifier.verify(TrialStep.run(Engines.named(Engines.AUTO)), gpu);
          return result instanceof VerificationResult.Match
              ? Finding.ok(subject, result.message().replaceFirst("^matches", "matches the CPU's"))
              : new Finding(
                  subject,
                  Finding.Level.FAILED,
                  result.message(),
                  "Its results cannot be trusted. Keep sweeps off this GPU, and have it tested.");
        });
  }

  /** The engines' own errors name their remedies. */
  private static Finding attempt(String subject, Supplier<Finding> check) {
    try {
      return check.get();
    } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
      return new Finding(
          subject,
          Finding.Level.FAILED,
          e instanceof BadInput ? String.valueOf(e.getMessage()) : e.toString(),
          "");
    }
  }

  private static Finding vectorApi() {
    return StartupSettings.hasVectorApi()
        ? Finding.ok("The Vector API", "loaded")
        : new Finding(
            "The Vector API",
            Finding.Level.WARNING,
            "not loaded, so training is several times slower",
            "Use a whole JDK, started with --add-modules=jdk.incubator.vector.");
  }

  private static List<String> visible(List<Requirements.Gpu> listed) {
    String chosen = System.getenv("CUDA_VISIBLE_DEVICES");
    return chosen == null || listed.isEmpty()
        ? listed.stream().map(Requirements.Gpu::index).toList()
        : Stream.of(chosen.split(",", -1))
            .map(String::strip)
            .takeWhile(entry -> entry.matches("\\d+|(GPU|MIG)-.+"))
            .toList();
  }

  private static Finding libraries() {
    String cache = output("/sbin/ldconfig", "-p");
    List<String> folders =
        List.of(System.getenv().getOrDefault("LD_LIBRARY_PATH", "").split(":", -1));
    return Requirements.libraries(
        name ->
            cache.contains(name + " ")
                || folders.stream().anyMatch(folder -> Files.exists(Path.of(folder, name))));
  }

  /**
   * What a program prints; nothing if it is missing, fails or hangs, as nvidia-smi does on a broken
   * GPU.
   */
  private static String output(String... command) {
    try {
      Process process =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
      CompletableFuture<Process> deadline =
          process
              .onExit()
              .orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS)
              .exceptionally(late -> process.destroyForcibly());
      String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return deadline.join().waitFor() == 0 ? text : "";
    } catch (IOException missing) {
      return "";
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return "";
    }
  }
}
