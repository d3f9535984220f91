package org.eegsweep.jobs.pytorch;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileUtil;
import org.eegsweep.core.BadInput;
import org.eegsweep.jobs.workspace.Hashes;
import org.eegsweep.jobs.workspace.StorageFormat;

/**
 * The user's Python, running the exporter for the modules of one folder. Importing PyTorch takes
 * seconds, so one process serves all requests.
 */
final class ExporterProcess implements AutoCloseable {
  private static final String PACKAGE = "eegsweep_export";
  private static final List<String> FILES =
      List.of(
          "__init__",
          "__main__",
          "backward",
          "batch_sizes",
          "constructor",
          "draws",
          "dropouts",
          "idioms",
          "network",
          "program",
          "python_state",
          "recurrent",
          "reference",
          "refusal",
          "rounding",
          "sources",
          "steps",
          "tensor_files",
          "tracing",
          "traps");

  /** Replaces the current folder in Python's search path by the exporter's. */
  private static final String START =
      "import runpy, sys; sys.path[:] = [sys.argv.pop(1), *filter(None, sys.path)]; runpy.run_module('"
          + PACKAGE
          + "', run_name='__main__')";

  private static final int LOG_LINES = 5;

  private final String python;
  private final Path scratch;
  private final Process process;
  private final Writer requests;
  private final BufferedReader answers;

  ExporterProcess(String python, Path folder) throws IOException {
    this.python = python;
    this.scratch = Files.createTempDirectory("eegsweep-export");
    Path code = Files.createDirectory(scratch.resolve(PACKAGE));
    for (String file : FILES) {
      Files.writeString(code.resolve(file + ".py"), source(file));
    }
    ProcessBuilder builder =
        new ProcessBuilder(python, "-B", "-c", START, scratch.toString(), folder.toString())
            .redirectError(scratch.resolve("log").toFile());
    // The export is the same with or without a GPU, and whatever the order of Python's sets.
    builder
        .environment()
        .putAll(
            Map.of(
                "CUDA_VISIBLE_DEVICES",
                "",
                "PYTHONHASHSEED",
                "0",
                "HF_HUB_DISABLE_TELEMETRY",
                "1"));
    try {
      this.process = builder.start();
    } catch (IOException e) {
      FileUtil.fullyDelete(scratch.toFile());
      throw new ExportUnavailable(
          new BadInput(
              "Cannot start Python as %s. Give --python the interpreter of your PyTorch environment, such as .venv/bin/python."
                  .formatted(python),
              e));
    }
    this.requests = process.outputWriter(StandardCharsets.UTF_8);
    this.answers = process.inputReader(StandardCharsets.UTF_8);
  }

  /** A hash of what decides an export besides the files that it reads. */
  static String environment(String python) throws IOException {
    List<String> parts = new ArrayList<>(List.of(located(python)));
    Stream.of("PYTHONPATH", "PYENV_VERSION")
        .forEach(name -> parts.add(System.getenv().getOrDefault(name, "")));
    for (String file : FILES) {
      parts.add(source(file));
    }
    return Hashes.id(parts);
  }

  /** The folder that holds the files of the last export. */
  Path output() {
    return scratch.resolve("output");
  }

  JsonNode export(ExportRequest request) throws IOException {
    FileUtil.fullyDelete(output().toFile());
    Files.createDirectory(output());
    String line =
        request
            .json()
            .put("folder", output().toString())
            .set("seeds", StorageFormat.JSON.valueToTree(request.seeds()))
            .toString();
    // Reading a pipe cannot be interrupted, so another thread does it.
    FutureTask<Optional<String>> answer = new FutureTask<>(() -> converse(line));
    Thread reader = new Thread(answer, "eegsweep-export");
    reader.setDaemon(true);
    reader.start();
    try {
      return StorageFormat.JSON.readTree(answer.get().orElseThrow(() -> ended(request)));
    } catch (ExecutionException e) {
      throw ended(request);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException(
          "The export of " + request.module().name() + " was interrupted.");
    }
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
    FileUtil.fullyDelete(scratch.toFile());
  }

  /** Skips what a wrapper script or a site hook printed before the exporter took over. */
  private Optional<String> converse(String request) throws IOException {
    requests.write(request + "\n");
    requests.flush();
    return answers.lines().filter(line -> line.startsWith("{\"pro")).findFirst();
  }

  private ExportUnavailable ended(ExportRequest request) {
    List<String> said;
    try {
      said =
          new String(Files.readAllBytes(scratch.resolve("log")), StandardCharsets.UTF_8)
              .lines()
              .toList();
    } catch (IOException e) {
      said = List.of();
    }
    return new ExportUnavailable(
        new BadInput(
            "Cannot export %s: %s ended without an answer. Check that it is Python 3.10 or newer, and has the memory.\n%s"
                .formatted(
                    request.module().name(),
                    python,
                    String.join(
                        "\n", said.subList(Math.max(0, said.size() - LOG_LINES), said.size())))
                .strip()));
  }

  /**
   * The interpreter's absolute path. Links are not followed, since a link is what makes a virtual
   * environment.
   */
  private static String located(String python) {
    Stream<String> folders =
        python.contains("/")
            ? Stream.of("")
            : Stream.of(System.getenv().getOrDefault("PATH", "").split(":", -1));
    return folders
        .map(folder -> Path.of(folder).resolve(python).toAbsolutePath().normalize())
        .filter(Files::isExecutable)
        .findFirst()
        .map(Path::toString)
        .orElse(python);
  }

  private static String source(String file) throws IOException {
    try (InputStream in =
        ExporterProcess.class.getResourceAsStream("/" + PACKAGE + "/" + file + ".py")) {
      return new String(Objects.requireNonNull(in, file).readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
