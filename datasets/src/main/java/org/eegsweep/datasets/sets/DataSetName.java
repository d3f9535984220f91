package org.eegsweep.datasets.sets;

import org.apache.hadoop.conf.Configuration;
import org.eegsweep.core.Spelling;
import org.eegsweep.datasets.DataSpec;

/**
 * The values of {@code dataset:}. To add a data set, implement {@link DataSet} and name it here.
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

  public DataSet create(DataSpec spec, Configuration conf) {
    return switch (this) {
      case BCIC_IV_2a -> new BciCompetition(new Folder(spec, conf), Graz.A);
      case BCIC_IV_2b -> new BciCompetition(new Folder(spec, conf), Graz.B);
      case DEAP -> new Deap(new Folder(spec, conf));
      case HIGH_GAMMA -> new HighGamma(new Folder(spec, conf));
      case SEED -> new Seed(new Folder(spec, conf));
      case EEGMMIDB -> new Eegmmidb(new Folder(spec, conf));
      case FILES -> new OwnFiles(new Folder(spec, conf), spec.pattern());
      case SYNTHETIC -> new Synthetic(spec);
    };
  }
}
