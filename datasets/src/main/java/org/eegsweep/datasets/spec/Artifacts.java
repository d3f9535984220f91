package org.eegsweep.datasets.spec;

/** What becomes of the trials that a file flags as spoilt. */
public enum Artifacts {
  KEEP,
  DROP
}
