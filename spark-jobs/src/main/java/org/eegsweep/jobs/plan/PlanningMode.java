package org.eegsweep.jobs.plan;

/** Whether a plan surveys a public data set from its files or from its built-in description. */
public enum PlanningMode {
  /** Uses the files, which must exist. */
  FILES,
  /**
   * Uses the files if they exist, or else the description, which suffices to count cells but not to
   * train them.
   */
  FILES_OR_NOMINAL,
  /** Uses the description, even if files exist. */
  NOMINAL
}
