package org.eegsweep.jobs.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.eegsweep.core.BadInput;
import org.eegsweep.core.Safetensors;
import org.eegsweep.training.engine.Engines;
import org.eegsweep.training.verify.VerificationResult;
import org.eegsweep.training.verify.Verifier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "verify",
    description =
        "Compares models with reference tensors, and names the first tensor that differs.")
final class VerifyCommand implements Callable<Integer> {
  private static final long MAX_BYTES = 1L << 30;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "Reference tensors, as safetensors.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--engine",
      paramLabel = "ENGINE",
      description = "bigdl, torch or auto. Default: auto")
  String engineName = Engines.AUTO;

  @Mixin JarOptions jars = new JarOptions();

  private final Terminal terminal;

  VerifyCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    return jars.with(this::run);
  }

  private int run() throws IOException {
    Engines.Choice choice = Engines.choose(engineName);
    choice.notes().forEach(terminal::note);
    int code = 0;
    for (Path file : files) {
      try {
        VerificationResult verdict =
            Verifier.verify(Safetensors.parse(read(file)), choice.engine());
        terminal.result(file + ": " + verdict.message());
        code = Math.max(code, verdict instanceof VerificationResult.Match ? 0 : Main.FAILED);
      } catch (BadInput e) {
        terminal.note(file + ": " + e.problem());
        code = Main.BAD_INPUT;
      }
    }
    return code;
  }

  private static byte[] read(Path file) {
    try {
      if (Files.size(file) > MAX_BYTES) {
        throw new BadInput(
            "Cannot read reference tensors of more than 1 GiB. Use a smaller batch.");
      }
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new BadInput("Cannot read the file. Check its path and permissions.", e);
    }
  }
}
