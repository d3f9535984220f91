package org.eegsweep.datasets;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.core.settings.Bound;
import org.eegsweep.datasets.formats.DataFile;
import org.eegsweep.datasets.formats.Formats;
import org.eegsweep.datasets.formats.Recording;

/** Data from a line of YAML. */
final class Specs {
  static final Configuration CONF = new Configuration();

  private Specs() {}

  static Data data(String settings) {
    return new Data(Bound.parse("{" + settings + "}", DataSpec.class), CONF);
  }

  static Survey survey(String settings) {
    return data(settings).survey(Optional.empty());
  }

  /**
   * All trials, prepared as an executor would: from the text of the preprocessing and the sources.
   */
  static List<Trial> trials(String settings) {
    Survey survey = survey(settings);
    Preprocessing preprocessing = Preprocessing.parse(survey.preprocessing().json());
    return survey.sources().stream()
        .flatMap(
            s -> data(settings).prepare(preprocessing, Source.parse(s.json())).trials().stream())
        .toList();
  }

  static Recording open(Path file) {
    return Formats.open(DataFile.of(file.toString(), CONF));
  }

  static List<TrialInfo> infos(String settings) {
    return survey(settings).trials();
  }
}
