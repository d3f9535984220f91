package org.eegsweep.datasets.recording;

import java.util.List;

/** A recording whose header and events have been read. It keeps no file open. */
public interface Recording {
  Header header();

  /** Every file that it consists of, the main one first. */
  List<String> files();

  /**
   * Reads these of the header's channels and no others, into new arrays: each whole, at its own
   * rate, in µV (as stored, where {@link Units} does not know its unit). NaN is a gap.
   */
  float[][] read(int[] channels);
}
