package org.eegsweep.jobs.cli;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.recording.ReadOptions;
import org.eegsweep.datasets.spec.DataSpec;
import picocli.CommandLine.Option;

/** What a recording may not say of itself. */
final class TableOptions {
  @Option(names = "--rate", paramLabel = "HZ", description = "The rate, if the file gives none.")
  Optional<Double> rate = Optional.empty();

  @Option(
      names = "--markers",
      paramLabel = "COLUMN",
      description = "The column, channel or field of the events.")
  Optional<String> markers = Optional.empty();

  @Option(
      names = "--axes",
      paramLabel = "AXES",
      description = "An array's axes, such as trials,samples,channels.")
  Optional<String> axes = Optional.empty();

  @Option(
      names = "--stream",
      paramLabel = "NAME",
      description = "The XDF stream that holds the EEG.")
  Optional<String> stream = Optional.empty();

  ReadOptions read() {
    Map<String, String> settings = settings();
    settings.put("dataset", "files");
    return DataSpec.of(settings).readOptions();
  }

  /** Those that were given, as {@link DataSpec#of} takes them. */
  Map<String, String> settings() {
    if (rate.filter(hz -> !(hz > 0 && hz <= 1e6)).isPresent()) {
      throw new BadInput("Cannot use the rate " + rate.get() + ". Give one above 0, up to 1e6 Hz.");
    }
    Map<String, String> settings = new TreeMap<>();
    rate.ifPresent(
        hz -> settings.put("rate", BigDecimal.valueOf(hz).stripTrailingZeros().toPlainString()));
    markers.ifPresent(column -> settings.put("markers", column));
    axes.ifPresent(names -> settings.put("axes", names));
    stream.ifPresent(name -> settings.put("stream", name));
    return settings;
  }

  /**
   * Does some work for a command that has no spec, so that an error that asks for a setting names
   * its flag.
   */
  static <T> T asFlags(Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInput e) {
      throw new BadInput(
          e.problem()
              .replaceFirst("(?s)\\. Set (rate|markers|axes|stream)\\b.*", "$0 Here that is --$1."),
          e);
    }
  }

  /** Hadoop would take what comes before a colon in a relative name for a scheme. */
  static String whole(String file) {
    return file.matches("(?s)\\w+:/.*") ? file : Path.of(file).toAbsolutePath().toString();
  }
}
