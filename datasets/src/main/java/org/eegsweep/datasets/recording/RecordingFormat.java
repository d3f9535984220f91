package org.eegsweep.datasets.recording;

/** A file format. To add one, implement this and list it in {@code Formats}. */
public interface RecordingFormat {
  String name();

  /** Whether a file that starts with these bytes is of this format. */
  boolean recognises(byte[] head);

  /**
   * Reads the header and the events as the file states them, and checks every size against the
   * file's length. {@code CommonRules} does the rest.
   */
  Recording open(DataFile file, ReadOptions options);
}
