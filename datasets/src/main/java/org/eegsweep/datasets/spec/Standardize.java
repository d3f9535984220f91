package org.eegsweep.datasets.spec;

import org.eegsweep.core.Spelling;

/**
 * How trials are scaled. Scaling happens in each cell, so stored trials are unscaled, except with
 * {@link #BASELINE_MAX}.
 */
public enum Standardize {
  /** To mean 0 and standard deviation 1 for each electrode. */
  ELECTRODE,
  /** To mean 0 and standard deviation 1 for each pair of electrode and sample. */
  ELECTRODE_SAMPLE,
  /** Each window separately, to mean 0 and standard deviation 1 for each electrode. */
  WINDOW,
  /**
   * Divides each electrode of a trial by its largest absolute value in the trial's first 3 s. This
   * is done during preparation, since an example need not include those seconds.
   */
  BASELINE_MAX,
  NONE;

  /** This method's contribution to a cell's id. */
  public String identity() {
    return Spelling.kebab(name());
  }
}
