package org.eegsweep.datasets.sets;

import org.apache.hadoop.conf.Configuration;
import org.eegsweep.datasets.layout.DataFolder;
import org.eegsweep.datasets.layout.DataSet;
import org.eegsweep.datasets.spec.DataSpec;
import org.eegsweep.datasets.study.OwnFiles;

/** Creates the {@link DataSet} that a spec names. */
public final class DataSets {
  private DataSets() {}

  public static DataSet create(DataSpec spec, Configuration conf) {
    return switch (spec.dataset()) {
      case BCIC_IV_2a -> new BciCompetition(new DataFolder(spec, conf), GrazVariant.A);
      case BCIC_IV_2b -> new BciCompetition(new DataFolder(spec, conf), GrazVariant.B);
      case DEAP -> new Deap(new DataFolder(spec, conf));
      case HIGH_GAMMA -> new HighGamma(new DataFolder(spec, conf));
      case SEED -> new Seed(new DataFolder(spec, conf));
      case EEGMMIDB -> new Eegmmidb(new DataFolder(spec, conf));
      case FILES -> new OwnFiles(new DataFolder(spec, conf));
      case SYNTHETIC -> new Synthetic(spec);
    };
  }
}
