package org.eegsweep.datasets.sets;

import org.apache.hadoop.conf.Configuration;
import org.eegsweep.core.Spelling;
import org.eegsweep.datasets.DataSpec;

/**
 * The values of {@code dataset:}. To add a data set, implement {@link DataSet} and name it here.
 */
public enum DataSetName {
  EEGMMIDB,
  FILES,
  SYNTHETIC;

  /** Its name in a spec, and its folder's. */
  public String text() {
    return Spelling.kebab(name());
  }

  public DataSet create(DataSpec spec, Configuration conf) {
    return switch (this) {
      case EEGMMIDB -> new Eegmmidb(new Folder(spec, conf));
      case FILES -> new OwnFiles(new Folder(spec, conf), spec.pattern());
      case SYNTHETIC -> new Synthetic(spec);
    };
  }
}
