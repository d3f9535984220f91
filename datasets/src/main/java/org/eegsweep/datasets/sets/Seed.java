package org.eegsweep.datasets.sets;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.formats.arrays.ArrayFile;
import org.eegsweep.datasets.formats.arrays.SignalArray;
import org.eegsweep.datasets.formats.arrays.Variable;
import org.eegsweep.datasets.layout.DataFolder;
import org.eegsweep.datasets.recording.Axis;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.EpochedTimeline;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.ReadLimits;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.spec.SlidingWindow;
import org.eegsweep.datasets.spec.Standardize;

/**
 * The SJTU Emotion EEG data set (Zheng and Lu 2015): one file for each session, and one array for
 * each film clip.
 */
record Seed(DataFolder folder) implements PublicSet {
  static final double RATE = 200;
  static final List<String> ELECTRODES =
      PublicSet.words(
          """
          FP1 FPZ FP2 AF3 AF4 F7 F5 F3 F1 FZ F2 F4 F6 F8 FT7 FC5 FC3 FC1 FCZ FC2 FC4 FC6 FT8
          T7 C5 C3 C1 CZ C2 C4 C6 T8 TP7 CP5 CP3 CP1 CPZ CP2 CP4 CP6 TP8 P7 P5 P3 P1 PZ P2 P4 P6 P8
          PO7 PO5 PO3 POZ PO4 PO6 PO8 CB1 O1 OZ O2 CB2
          """);
  private static final Map<String, String> EVENTS =
      Map.of("-1", "negative", "0", "neutral", "1", "positive");
  private static final Pattern CLIP = Pattern.compile("(?i).*eeg_?(\\d{1,4})");

  /** Matches SEED's extracted-feature files, which have the same names as the recordings. */
  private static final Pattern FEATURES = Pattern.compile("(?is).*/Extracted_?Features[^/]*/[^/]*");

  @Override
  public List<Entry> list(Optional<String> root) {
    List<Found> all = find(root, "(\\d+)_(\\d{8})\\.mat", "Preprocessed_EEG/1_20131027.mat");
    List<Found> signals = all.stream().filter(f -> !FEATURES.matcher(f.file()).matches()).toList();
    List<Found> files = signals.isEmpty() ? all : signals;
    List<Entry> entries = new ArrayList<>();
    for (Found found : files) {
      String subject = Labels.of(found.name().group(1));
      long session =
          files.stream()
              .filter(other -> Labels.of(other.name().group(1)).equals(subject))
              .map(other -> other.name().group(2))
              .filter(date -> date.compareTo(found.name().group(2)) <= 0)
              .distinct()
              .count();
      entries.add(
          new Entry(
              new RecordingId(subject, Long.toString(session), RecordingId.ONLY),
              List.of(found.file())));
    }
    return entries;
  }

  @Override
  public Recording open(RecordingId place, List<String> files) {
    DataFile file = file(files.get(0));
    DataFile labelFile = labels(file);
    List<String> labels = new ArrayFile(labelFile).with(root -> root.field("label").texts());
    if (!EVENTS.keySet().containsAll(labels)) {
      throw labelFile.damaged("its labels are not all -1, 0 or 1");
    }
    ArrayFile mat = new ArrayFile(file);
    Map<Integer, SignalArray> clips = mat.with(Seed::clips);
    EpochedTimeline trials = new EpochedTimeline(RATE, 0);
    clips.forEach(
        (number, clip) -> {
          if (number < 1 || number > labels.size()) {
            throw new BadInput(
                "Cannot label clip %s of %s: %s has %s labels. Use SEED's own label.mat."
                    .formatted(number, file.name(), labelFile.name(), labels.size()));
          }
          trials.trial(clip.samples()).cue(labels.get(number - 1));
        });
    List<SignalArray> signals = List.copyOf(clips.values());
    double samples = signals.stream().mapToDouble(SignalArray::samples).sum();
    ReadLimits.check(file, samples, ReadLimits.SAMPLES, "samples in a channel");
    return mat.recording(
        trials.header(file, PublicSet.channels(ELECTRODES, ELECTRODES.size(), RATE), List.of()),
        List.of(file.name(), labelFile.name()),
        wanted -> SignalArray.join(signals, wanted));
  }

  @Override
  public List<String> classes() {
    return List.of("negative", "neutral", "positive");
  }

  @Override
  public Map<String, String> events(RecordingId place, Header header) {
    return EVENTS;
  }

  @Override
  public Optional<List<String>> sessions() {
    return Optional.of(List.of("1"));
  }

  @Override
  public Optional<SlidingWindow> sliding() {
    return Optional.of(SlidingWindow.of(1));
  }

  @Override
  public Standardize standardize() {
    return Standardize.WINDOW;
  }

  /** Finds label.mat beside the recording, or one folder up. */
  private static DataFile labels(DataFile file) {
    org.apache.hadoop.fs.Path above = file.status().getPath().getParent().getParent();
    return file.sibling("label.mat")
        .or(
            () ->
                Stream.ofNullable(above)
                    .flatMap(folder -> file.filesIn(folder).stream())
                    .filter(other -> other.base().equalsIgnoreCase("label.mat"))
                    .findFirst())
        .orElseThrow(
            () ->
                new BadInput(
                    "Cannot label %s: label.mat is not there. Put SEED's label.mat beside it."
                        .formatted(file.name())));
  }

  private static Map<Integer, SignalArray> clips(Variable root) {
    Map<Integer, SignalArray> clips = new TreeMap<>();
    for (String name : root.names()) {
      Matcher clip = CLIP.matcher(name);
      if (clip.matches()) {
        Variable values = root.field(name);
        SignalArray signal = values.signal(Axis.CHANNELS, Axis.SAMPLES);
        if (signal.channels() != ELECTRODES.size()) {
          throw values.unlike("62 channels × samples");
        } else if (clips.put(Integer.valueOf(clip.group(1)), signal) != null) {
          throw root.misfit("has two clips numbered " + clip.group(1));
        }
      }
    }
    if (clips.isEmpty()) {
      throw root.unlike("Preprocessed_EEG with arrays such as djc_eeg1");
    }
    return clips;
  }
}
