package org.eegsweep.jobs.cli;

import java.util.concurrent.Callable;
import org.eegsweep.core.BadInput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Describes the command for the help and for completion. The launcher carries it out, since it must
 * install things first.
 */
@Command(
    name = "submit",
    customSynopsis = "eegsweep submit SPEC [OPTIONS of run] [--dry-run] [-- OPTIONS of sbatch]",
    description = "Runs a sweep as a SLURM job, which requeues itself until the sweep is done.")
final class SubmitCommand implements Callable<Integer> {
  @Mixin SweepOptions options = new SweepOptions();

  @Option(names = "--dry-run", description = "Prints the batch script, and submits nothing.")
  boolean dryRun;

  @Override
  public Integer call() {
    throw new BadInput("Cannot submit without the launcher. Use bin/eegsweep submit.");
  }
}
