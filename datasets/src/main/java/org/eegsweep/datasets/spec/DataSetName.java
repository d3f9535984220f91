package org.eegsweep.datasets.spec;

import org.eegsweep.core.Spelling;

/**
 * The values of {@code dataset:}. To add a data set, implement {@code DataSet}, name it here, and
 * create it in {@code DataSets}.
 */
public enum DataSetName {
  // Lower-case a and b, since kebab case would put a hyphen between a digit and a capital.
  BCIC_IV_2a,
  BCIC_IV_2b,
  DEAP,
  EEGMMIDB,
  FILES,
  HIGH_GAMMA,
  SEED,
  SYNTHETIC;

  /** The data set's name in a spec, which is also its folder's name. */
  public String text() {
    return Spelling.kebab(name());
  }
}
