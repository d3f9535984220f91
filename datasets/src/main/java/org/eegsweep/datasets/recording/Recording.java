package org.eegsweep.datasets.recording;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A recording whose header and events have been read. It keeps no file open. */
public interface Recording {
  Header header();

  /** All of the recording's files, the main one first. */
  List<String> files();

  /**
   * Reads only the given channels into new arrays: each in full, at its own rate, in µV (or as
   * stored, if {@link Units} does not know its unit). NaN marks a gap.
   */
  float[][] read(int[] channels);

  /**
   * Other labellings of the events, such as EEGLAB's event fields or a table's columns, by the name
   * that {@code markers} gives.
   */
  default Map<String, Supplier<List<Header.Event>>> fields() {
    return Map.of();
  }

  /** The same signal under another header. */
  default Recording with(Header other) {
    return new LazyRecording(other, files(), this::read, fields());
  }

  /** The same recording, with one more file that describes it. */
  default Recording plusFile(DataFile sidecar) {
    return new LazyRecording(
        header(),
        Stream.concat(files().stream(), Stream.of(sidecar.name())).toList(),
        this::read,
        fields());
  }

  default Recording withFields(Map<String, Supplier<List<Header.Event>>> others) {
    return new LazyRecording(header(), files(), this::read, others);
  }
}
