package org.eegsweep.datasets.spec;

import org.eegsweep.core.Spelling;

/**
 * How trials are scaled. It is done in each cell, so stored trials are unscaled, with one
 * exception.
 */
public enum Standardize {
  /** To mean 0 and deviation 1 for each electrode. */
  ELECTRODE,
  /** To mean 0 and deviation 1 for each pair of electrode and sample. */
  ELECTRODE_SAMPLE,
  /** Each window by itself, to mean 0 and deviation 1 for each electrode. */
  WINDOW,
  /**
   * Each electrode of a trial by its largest absolute value in the trial's first 3 s. This is done
   * in preparation, since an example need not hold those.
   */
  BASELINE_MAX,
  NONE;

  /** Its part of a cell's id. */
  public String identity() {
    return Spelling.kebab(name());
  }
}
