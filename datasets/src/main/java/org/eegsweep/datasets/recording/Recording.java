package org.eegsweep.datasets.recording;

import java.util.List;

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
}
