package org.eegsweep.jobs.cli;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.download.Download;
import org.eegsweep.datasets.download.DownloadSource;
import org.eegsweep.jobs.workspace.Location;
import org.eegsweep.reports.text.Formatting;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "download", description = "Fetches a public data set, going on from what is there.")
final class DownloadCommand implements Callable<Integer>, Download.Listener {
  private static final Duration TIMEOUT = Duration.ofSeconds(60);

  @Parameters(
      paramLabel = "DATASET",
      description =
          "eegmmidb, bcic-iv-2a, bcic-iv-2b or high-gamma. For seed and deap, says how to apply.")
  String dataset = "";

  @Option(
      names = "--data",
      paramLabel = "FOLDER",
      description = "The folder that holds the named data sets. Default: ./data")
  String data = "data";

  @Option(
      names = "--subjects",
      paramLabel = "N",
      arity = "1..*",
      split = ",",
      description = "Numbers or ranges, such as 1,2 or 1-5. Default: all")
  List<String> subjects = new ArrayList<>();

  @Option(
      names = "--mirror",
      paramLabel = "URL",
      description = "A folder with the publisher's files, to fetch from in its place.")
  Optional<String> mirror = Optional.empty();

  private final Terminal terminal;
  private long shown = -1;

  DownloadCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws InterruptedException {
    DownloadSource published = DownloadSource.of(dataset);
    DownloadSource source = mirror.map(published::at).orElse(published);
    List<String> files = source.files(subjects);
    Location folder = folder(source.name());
    terminal.note("Licence: " + source.terms());
    try {
      int fetched =
          new Download(source, folder.system(), folder.path(), TIMEOUT).fetch(files, this);
      terminal.result(
          "%s in %s (%s new). Pass --data %s to use them."
              .formatted(Formatting.plainCount(files.size(), "file"), folder, fetched, data));
      return 0;
    } catch (IOException e) {
      terminal.note("Cannot download " + e.getMessage() + ". The same command goes on from here.");
      return Main.FAILED;
    }
  }

  @Override
  public void progress(String file, long bytes, long total) {
    long megabytes = bytes / 1_000_000;
    if (megabytes != shown) {
      shown = megabytes;
      terminal.redraw(
          file + ": " + megabytes + (total < 0 ? "" : " of " + total / 1_000_000) + " MB");
    }
  }

  @Override
  public void done(String file) {
    terminal.note("Fetched " + file);
  }

  private Location folder(String name) {
    try {
      SparkSettings settings = new SparkSettings(Optional.empty(), Map.of());
      Location folder = Location.of(data, settings.hadoop()).child(name);
      if (!folder.system().mkdirs(folder.path())) {
        throw new IOException("the folder cannot be made");
      }
      return folder;
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInput(
          "Cannot write to %s: %s. Check --data.".formatted(data, e.getMessage()), e);
    }
  }
}
