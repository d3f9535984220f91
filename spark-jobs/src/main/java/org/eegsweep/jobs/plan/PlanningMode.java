package org.eegsweep.jobs.plan;

/** What a plan knows of a public data set. */
public enum PlanningMode {
  /** Its files, which must be there. */
  FILES,
  /** Its files, or else its description: enough to count cells, and not to train them. */
  FILES_OR_NOMINAL,
  /** Its description, whatever files there are. */
  NOMINAL
}
