package org.eegsweep.datasets;

import java.util.List;
import java.util.Map;
import org.eegsweep.core.Spelling;

/** How trials are scaled. It is fitted in each cell, so stored trials are unscaled. */
public enum Standardize {
  /** To mean 0 and deviation 1 for each electrode. */
  ELECTRODE,
  /** To mean 0 and deviation 1 for each pair of electrode and sample. */
  ELECTRODE_SAMPLE,
  /** Each window by itself, to mean 0 and deviation 1 for each electrode. */
  WINDOW,
  /** Each electrode of a trial by its largest absolute value in the trial's first 3 s. */
  BASELINE_MAX,
  NONE;

  /** Its part of a cell's id. */
  public String identity() {
    return Spelling.kebab(name());
  }

  /** Fits on the training trials, which are all that it may see. */
  public Scaling fit(Preprocessing preprocessing, List<Trial> training) {
    return this == NONE
        ? new Scaling(this, Map.of())
        : Scaling.byElectrode(preprocessing.electrodes().size(), preprocessing.samples(), training);
  }
}
