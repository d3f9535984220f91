package org.eegsweep.datasets.sets;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.formats.arrays.ArrayFile;
import org.eegsweep.datasets.formats.arrays.SignalArray;
import org.eegsweep.datasets.formats.arrays.Variable;
import org.eegsweep.datasets.layout.DataFolder;
import org.eegsweep.datasets.recording.Axis;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.EpochedTimeline;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.spec.Standardize;

/** DEAP's preprocessed data (Koelstra et al. 2012), as pickles or as MAT files. */
record Deap(DataFolder folder) implements PublicSet {
  static final double RATE = 128;
  static final int ELECTRODES = 32;
  static final List<String> CLASSES = List.of("HVHA", "HVLA", "LVHA", "LVLA");
  static final List<String> CHANNELS =
      PublicSet.words(
          """
          Fp1 AF3 F3 F7 FC5 FC1 C3 T7 CP5 CP1 P3 P7 PO3 O1 Oz Pz
          Fp2 AF4 Fz F4 F8 FC6 FC2 Cz C4 T8 CP6 CP2 P4 P8 PO4 O2
          hEOG vEOG zEMG tEMG GSR Respiration Plethysmograph Temperature
          """);

  /** A rating above this is high. */
  private static final double MIDDLE = 5;

  @Override
  public List<Entry> list(Optional<String> root) {
    List<Entry> pickles = new ArrayList<>();
    List<Entry> mats = new ArrayList<>();
    for (Found found : find(root, "s(\\d\\d?)\\.(dat|mat)", "s01.dat or s01.mat")) {
      RecordingId place =
          new RecordingId(found.name().group(1), RecordingId.ONLY, RecordingId.ONLY);
      (found.name().group(2).equalsIgnoreCase("dat") ? pickles : mats)
          .add(new Entry(place, List.of(found.file())));
    }
    return PublicSet.prefer(pickles, mats);
  }

  @Override
  public Recording open(RecordingId place, List<String> files) {
    DataFile file = file(files.get(0));
    ArrayFile arrays = new ArrayFile(file);
    return arrays.with(
        root -> {
          Variable data = root.field("data");
          SignalArray signal = data.signal(Axis.TRIALS, Axis.CHANNELS, Axis.SAMPLES);
          if (signal.channels() < ELECTRODES || signal.channels() > CHANNELS.size()) {
            throw data.unlike("trials × 32 to 40 channels × samples");
          }
          EpochedTimeline trials = new EpochedTimeline(RATE, 0);
          quadrants(root.field("labels"), signal.trials())
              .forEach(label -> trials.trial(signal.samples()).cue(label));
          List<String> names = CHANNELS.subList(0, signal.channels());
          Header header =
              trials.header(file, PublicSet.channels(names, ELECTRODES, RATE), List.of());
          return arrays.recording(header, files, signal::read);
        });
  }

  @Override
  public List<String> classes() {
    return CLASSES;
  }

  @Override
  public Optional<List<String>> electrodes() {
    return Optional.of(CHANNELS.subList(0, ELECTRODES));
  }

  @Override
  public Standardize standardize() {
    return Standardize.BASELINE_MAX;
  }

  /** Each trial's valence-arousal quadrant. A trial's first two ratings are valence and arousal. */
  private static List<String> quadrants(Variable labels, int trials) {
    List<Integer> shape = labels.shape();
    if (shape.size() != 2 || shape.get(0) != trials || shape.get(1) < 2) {
      throw labels.unlike("a row of ratings for each of %s trials".formatted(trials));
    }
    double[] ratings = labels.numbers();
    List<String> quadrants = new ArrayList<>();
    for (int at = 0; at < ratings.length; at += shape.get(1)) {
      if (!Double.isFinite(ratings[at] + ratings[at + 1])) {
        throw labels.misfit("lacks a rating of trial " + (quadrants.size() + 1));
      }
      quadrants.add(
          (ratings[at] > MIDDLE ? "HV" : "LV") + (ratings[at + 1] > MIDDLE ? "HA" : "LA"));
    }
    return quadrants;
  }
}
