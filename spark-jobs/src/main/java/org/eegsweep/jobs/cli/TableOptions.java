package org.eegsweep.jobs.cli;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.recording.ReadOptions;
import picocli.CommandLine.Option;

/** What a recording that is a table may not say of itself. */
final class TableOptions {
  @Option(names = "--rate", paramLabel = "HZ", description = "The rate, if the file gives none.")
  Optional<Double> rate = Optional.empty();

  @Option(names = "--markers", paramLabel = "COLUMN", description = "A table's column of events.")
  Optional<String> markers = Optional.empty();

  ReadOptions read() {
    if (rate.filter(hz -> !(hz > 0 && hz <= 1e6)).isPresent()) {
      throw new BadInput("Cannot use the rate " + rate.get() + ". Give one above 0, up to 1e6 Hz.");
    }
    return new ReadOptions(rate, markers);
  }

  /** Those that were given, as a spec's {@code data} has them. */
  Map<String, String> settings() {
    Map<String, String> settings = new TreeMap<>();
    read()
        .rate()
        .ifPresent(
            hz ->
                settings.put("rate", BigDecimal.valueOf(hz).stripTrailingZeros().toPlainString()));
    markers.ifPresent(column -> settings.put("markers", column));
    return settings;
  }

  /** Hadoop would take what comes before a colon in a relative name for a scheme. */
  static String whole(String file) {
    return file.matches("(?s)\\w+:/.*") ? file : Path.of(file).toAbsolutePath().toString();
  }
}
