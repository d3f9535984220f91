package org.eegsweep.datasets;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.datasets.formats.DataFile;
import org.eegsweep.datasets.formats.Recording;
import org.eegsweep.datasets.sets.Nominal;

/**
 * The way into this module. The driver calls {@link #survey}; a task makes its own {@code Data} and
 * calls {@link #prepare}. Every fault in the settings or the files is a {@link BadInput}, whose
 * setting's path starts within {@code data}.
 */
public record Data(DataSpec spec, Configuration conf) {
  /**
   * Reads listings, headers and events, and checks the settings against them.
   *
   * @param root the folder that holds the named data sets, if the user gave one
   */
  public Survey survey(Optional<String> root) {
    return new Surveyor(spec, conf).survey(root);
  }

  /** As {@link #survey(Optional)}, from the data set's description. Its sources have no files. */
  public Survey survey(Nominal nominal) {
    return new Surveyor(spec, conf).survey(nominal);
  }

  /** Reads, filters and cuts one recording. */
  public Prepared prepare(Preprocessing preprocessing, Source source) {
    Recording recording = spec.dataset().create(spec, conf).open(source.place(), source.files());
    return new Cutter(preprocessing, source, recording).cut();
  }

  /** The SHA-256 of a recording's content, in hex. It reads all of its files. */
  public String digest(Source source) {
    Sha sha = new Sha();
    spec.dataset().create(spec, conf).generator(source.place()).ifPresent(sha::add);
    source.files().forEach(file -> DataFile.of(file, conf).addTo(sha));
    return sha.hex();
  }

  /** A cheap text of paths, sizes and times. While it stays the same, so does {@link #digest}. */
  public String stamp(Source source) {
    return Stream.concat(
            spec.dataset().create(spec, conf).generator(source.place()).stream(),
            source.files().stream().map(file -> DataFile.of(file, conf).stamp()))
        .collect(Collectors.joining("|"));
  }
}
