package org.eegsweep.datasets;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.datasets.common.Sha256;
import org.eegsweep.datasets.preprocessing.EuclideanAlignment;
import org.eegsweep.datasets.preprocessing.TrialCutter;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.screening.Screening;
import org.eegsweep.datasets.sets.DataSetDescription;
import org.eegsweep.datasets.sets.DataSets;
import org.eegsweep.datasets.spec.DataSpec;
import org.eegsweep.datasets.survey.DataSurveyor;
import org.eegsweep.datasets.trials.DataSurvey;
import org.eegsweep.datasets.trials.PreparedRecording;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.datasets.trials.RecordingSource;

/**
 * The entry point of this module. The driver calls {@link #survey}; each Spark task creates its own
 * {@code DataReader} and calls {@link #prepare}. Every error in the settings or the files is a
 * {@code BadInput}, whose setting path is relative to {@code data}.
 */
public record DataReader(DataSpec spec, Configuration conf) {
  /**
   * Reads listings, headers and events, and checks the settings against them.
   *
   * @param root the folder that holds the named data sets, if the user gave one
   */
  public DataSurvey survey(Optional<String> root) {
    return new DataSurveyor(spec, conf).survey(root);
  }

  /**
   * Like {@link #survey(Optional)}, but from the data set's description. The resulting sources have
   * no files.
   */
  public DataSurvey survey(DataSetDescription nominal) {
    return new DataSurveyor(spec, conf).survey(nominal);
  }

  /** Reads, filters and cuts one recording. It is not yet aligned: see {@link #preparer}. */
  public PreparedRecording prepare(Preprocessing preprocessing, RecordingSource source) {
    Recording recording = DataSets.create(spec, conf).open(source.place(), source.files());
    return new TrialCutter(preprocessing, source, recording).cut();
  }

  /**
   * Prepares any of a session's recordings in full. To align them, it first goes through all, so
   * that only one is in memory at a time.
   */
  public Function<RecordingSource, PreparedRecording> preparer(
      Preprocessing preprocessing, List<RecordingSource> session) {
    if (!preprocessing.aligns()) {
      return source -> prepare(preprocessing, source);
    }
    EuclideanAlignment alignment = new EuclideanAlignment(preprocessing);
    session.forEach(source -> alignment.add(prepare(preprocessing, source)));
    return source -> {
      PreparedRecording prepared = prepare(preprocessing, source);
      alignment.apply(prepared);
      return prepared;
    };
  }

  /** Summarises one recording's raw signal. */
  public Screening screen(Preprocessing preprocessing, RecordingSource source) {
    return Screening.of(
        preprocessing, source, DataSets.create(spec, conf).open(source.place(), source.files()));
  }

  /** The SHA-256 of a recording's content, in hex. Reads all of the recording's files. */
  public String digest(RecordingSource source) {
    Sha256 sha = new Sha256();
    DataSets.create(spec, conf).generator(source.place()).ifPresent(sha::add);
    source.files().forEach(file -> DataFile.of(file, conf).addTo(sha));
    return sha.hex();
  }

  /**
   * A cheap fingerprint of the files' paths, sizes and modification times. While it is unchanged,
   * so is {@link #digest}.
   */
  public String stamp(RecordingSource source) {
    return Stream.concat(
            DataSets.create(spec, conf).generator(source.place()).stream(),
            source.files().stream().map(file -> DataFile.of(file, conf).stamp()))
        .collect(Collectors.joining("|"));
  }
}
