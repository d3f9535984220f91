package org.eegsweep.jobs.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.CancellationException;
import org.eegsweep.core.BadInput;
import org.eegsweep.jobs.spark.Provenance;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The command line. See docs/commands.md. */
@Command(
    name = "eegsweep",
    description = "Hyperparameter and ablation sweeps for EEG attention networks.",
    synopsisSubcommandLabel = "COMMAND")
public final class Main {
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Shows this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Shows the version.")
  boolean version;

  private Main() {}

  public static void main(String[] args) {
    LogFile.silence();
    VectorModule.load();
    int code =
        execute(
            args,
            new PrintWriter(System.out, true, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            Terminal.Screen.detect());
    // YARN takes any exit of a driver in its cluster for a failure.
    if (code != 0) {
      System.exit(code);
    }
  }

  static int execute(String[] args, PrintWriter out, PrintWriter err, Terminal.Screen screen) {
    Terminal terminal = new Terminal(out, err, screen);
    CommandLine line =
        new CommandLine(new Main())
            .addSubcommand(new RunCommand(terminal))
            .addSubcommand(new SubmitCommand())
            .addSubcommand(new PlanCommand(terminal))
            .addSubcommand(new StatusCommand(terminal))
            .addSubcommand(new ReportCommand(terminal))
            .addSubcommand(new AnalyzeCommand(terminal))
            .addSubcommand(new PredictCommand(terminal))
            .addSubcommand(new InitCommand(terminal))
            .addSubcommand(new InspectCommand(terminal))
            .addSubcommand(new VerifyCommand(terminal))
            .addSubcommand(new DoctorCommand(terminal))
            .addSubcommand(new ModelsCommand(terminal))
            .addSubcommand(new DownloadCommand(terminal))
            .addSubcommand(new UiCommand(terminal))
            .addSubcommand(new SchemaCommand(terminal))
            .addSubcommand(new CompletionCommand(terminal));
    line.getCommandSpec().version("eegsweep " + Provenance.VERSION);
    return line.setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setParameterExceptionHandler((e, unused) -> refuse(e, err))
        .setExecutionExceptionHandler((e, command, parsed) -> explain(e, terminal))
        .execute(args);
  }

  private static int refuse(CommandLine.ParameterException e, PrintWriter err) {
    err.println("Cannot read the command line: " + e.getMessage() + ".");
    if (e.getCommandLine().getParent() == null) {
      e.getCommandLine().usage(err);
    } else {
      CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
      err.println("See: " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help");
    }
    return BAD_INPUT;
  }

  /** Anything but bad input or a failure of storage is a fault of ours, and keeps its trace. */
  private static int explain(Exception e, Terminal terminal) throws Exception {
    if (org.apache.spark.util.ShutdownHookManager.inShutdown()) {
      terminal.note("Stopped. The same command goes on from here.");
      return FAILED;
    } else if (e instanceof BadInput) {
      terminal.note(String.valueOf(e.getMessage()));
      return BAD_INPUT;
    } else if (e instanceof CancellationException) {
      terminal.note(String.valueOf(e.getMessage()));
      return FAILED;
    } else if (e instanceof IOException || e instanceof UncheckedIOException) {
      terminal.note(
          "Cannot go on: "
              + describe(e)
              + ". Finished cells are kept, and the same command goes on from them.");
      return FAILED;
    }
    throw e;
  }

  /** The JDK leaves the reason out of the commonest file errors, whose class gives it. */
  static String describe(Exception e) {
    Throwable cause = e instanceof UncheckedIOException ? e.getCause() : e;
    if (cause instanceof AccessDeniedException denied && denied.getReason() == null) {
      return denied.getMessage() + ": Permission denied";
    } else if (cause instanceof NoSuchFileException missing && missing.getReason() == null) {
      return missing.getMessage() + ": No such file or directory";
    } else if (cause instanceof FileAlreadyExistsException taken && taken.getReason() == null) {
      return taken.getMessage() + ": File exists";
    }
    return String.valueOf(e.getMessage());
  }
}
