package org.eegsweep.datasets;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.core.settings.BoundSection;
import org.eegsweep.datasets.formats.Formats;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.spec.DataSpec;
import org.eegsweep.datasets.trials.DataSurvey;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.datasets.trials.RecordingSource;
import org.eegsweep.datasets.trials.Trial;
import org.eegsweep.datasets.trials.TrialInfo;

/** Data from a line of YAML. */
public final class Specs {
  public static final Configuration CONF = new Configuration();

  private Specs() {}

  public static DataReader data(String settings) {
    return new DataReader(BoundSection.parse("{" + settings + "}", DataSpec.class), CONF);
  }

  public static DataSurvey survey(String settings) {
    return data(settings).survey(Optional.empty());
  }

  /**
   * All trials, prepared as an executor would: from the text of the preprocessing and the sources.
   */
  public static List<Trial> trials(String settings) {
    DataSurvey survey = survey(settings);
    Preprocessing preprocessing = Preprocessing.parse(survey.preprocessing().json());
    return survey.sources().stream()
        .flatMap(
            s ->
                data(settings)
                    .prepare(preprocessing, RecordingSource.parse(s.json()))
                    .trials()
                    .stream())
        .toList();
  }

  public static Recording open(Path file) {
    return Formats.open(DataFile.of(file.toString(), CONF));
  }

  public static List<TrialInfo> infos(String settings) {
    return survey(settings).trials();
  }

  /** The settings that open a lab's folder, with any more. */
  public static String files(Path folder, String more) {
    return "dataset: files, path: '%s'%s".formatted(folder, more.isEmpty() ? "" : ", " + more);
  }

  /** The class of each example, in order. */
  public static List<String> classes(String settings) {
    DataSurvey survey = survey(settings);
    return survey.trials().stream()
        .map(info -> survey.preprocessing().classes().get(info.label()))
        .toList();
  }

  public static List<float[]> signals(Recording recording) {
    return List.of(
        recording.read(IntStream.range(0, recording.header().channels().size()).toArray()));
  }
}
