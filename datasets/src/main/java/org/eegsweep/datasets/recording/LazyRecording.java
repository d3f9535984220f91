package org.eegsweep.datasets.recording;

import java.util.List;
import java.util.function.Function;

/** A recording whose signal is read on demand. */
public record LazyRecording(Header header, List<String> files, Function<int[], float[][]> reader)
    implements Recording {
  @Override
  public float[][] read(int[] channels) {
    return reader.apply(channels);
  }
}
