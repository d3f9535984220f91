package org.eegsweep.datasets.spec;

import org.eegsweep.core.Spelling;

/**
 * The values of {@code dataset:}. To add a data set, implement {@code DataSet}, name it here, and
 * create it in {@code DataSets}.
 */
public enum DataSetName {
  // A capital after the digit would be spelt with a hyphen before it.
  BCIC_IV_2a,
  BCIC_IV_2b,
  DEAP,
  EEGMMIDB,
  FILES,
  HIGH_GAMMA,
  SEED,
  SYNTHETIC;

  /** Its name in a spec, and its folder's. */
  public String text() {
    return Spelling.kebab(name());
  }
}
