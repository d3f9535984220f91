package org.eegsweep.datasets.formats.arrays;

import java.util.Optional;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.ReadOptions;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.recording.RecordingFormat;

/** A MAT or HDF5 file, which holds an EEGLAB data set or arrays of trials. */
public final class Matlab implements RecordingFormat {
  @Override
  public String name() {
    return "EEGLAB, MATLAB";
  }

  @Override
  public boolean recognises(byte[] head) {
    return ArrayFile.isMat(head);
  }

  @Override
  public Recording open(DataFile file, ReadOptions options) {
    return holdsTrials(file)
        ? new TrialFile(file, options).open(Optional.empty())
        : Eeglab.open(file);
  }

  /** Whether a MAT file is anything but an EEGLAB data set. */
  static boolean holdsTrials(DataFile file) {
    return !file.base().matches("(?i).*\\.set") && !new ArrayFile(file).with(Eeglab::isDataSet);
  }
}
