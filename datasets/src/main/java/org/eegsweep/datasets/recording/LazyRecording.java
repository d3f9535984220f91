package org.eegsweep.datasets.recording;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** A recording whose signal is read on demand. */
public record LazyRecording(
    Header header,
    List<String> files,
    Function<int[], float[][]> reader,
    Map<String, Supplier<List<Header.Event>>> fields)
    implements Recording {
  public LazyRecording(Header header, List<String> files, Function<int[], float[][]> reader) {
    this(header, files, reader, Map.of());
  }

  @Override
  public float[][] read(int[] channels) {
    return reader.apply(channels);
  }
}
