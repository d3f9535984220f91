package org.eegsweep.datasets.spec;

/** Whether to keep or drop the trials that a file flags as containing artifacts. */
public enum Artifacts {
  KEEP,
  DROP
}
