package org.eegsweep.datasets.formats.arrays;

import java.util.Optional;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.ReadOptions;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.recording.RecordingFormat;

/** Arrays of trials in NumPy's .npz. */
public final class Npz implements RecordingFormat {
  @Override
  public String name() {
    return "NumPy .npz";
  }

  /** Requires the first entry to be a .npy file, since a spreadsheet is a zip archive too. */
  @Override
  public boolean recognises(byte[] head) {
    return ZipDirectory.recognises(head)
        && head.length > 30
        && ArrayFile.starts(head, 26 + (head[26] & 0xFF), ".npy");
  }

  @Override
  public Recording open(DataFile file, ReadOptions options) {
    return new TrialFile(file, options).open(Optional.empty());
  }
}
