package org.eegsweep.datasets.spec;

/** How recordings of different subjects and sessions are made alike. */
public enum Alignment {
  NONE,
  /** Whitens each subject's session by its mean covariance (He and Wu 2020). */
  EUCLIDEAN
}
