package org.eegsweep.datasets.sets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eegsweep.core.Spelling;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.formats.arrays.ArrayFile;
import org.eegsweep.datasets.formats.arrays.SignalArray;
import org.eegsweep.datasets.formats.arrays.Variable;
import org.eegsweep.datasets.layout.DataFolder;
import org.eegsweep.datasets.recording.Axis;
import org.eegsweep.datasets.recording.ChannelRoles;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.spec.Rejection;

/** The High Gamma data set (Schirrmeister et al. 2017), as HDF5 or as EDF. */
record HighGamma(DataFolder folder) implements PublicSet {
  static final List<String> MOTOR =
      PublicSet.words(
          """
          FC5 FC1 FC2 FC6 C3 C4 CP5 CP1 CP2 CP6 FC3 FCz FC4 C5 C1 C2 C6 CP3 CPz CP4
          FFC5h FFC3h FFC4h FFC6h FCC5h FCC3h FCC4h FCC6h CCP5h CCP3h CCP4h CCP6h
          CPP5h CPP3h CPP4h CPP6h FFC1h FFC2h FCC1h FCC2h CCP1h CCP2h CPP1h CPP2h
          """);

  /** The classes of the codes 1 to 4. */
  private static final List<String> CODES = List.of("right", "left", "rest", "feet");

  @Override
  public List<Entry> list(Optional<String> root) {
    List<Entry> hdf5 = new ArrayList<>();
    List<Entry> edf = new ArrayList<>();
    for (Found found : find(root, "(train|test)/(\\d+)\\.(mat|edf)", "train/1.mat")) {
      String session = found.name().group(1).toLowerCase(Locale.ROOT);
      (found.name().group(3).equalsIgnoreCase("mat") ? hdf5 : edf)
          .add(
              new Entry(
                  new RecordingId(found.name().group(2), session, RecordingId.ONLY),
                  List.of(found.file())));
    }
    return PublicSet.prefer(hdf5, edf);
  }

  @Override
  public Recording open(RecordingId place, List<String> files) {
    if (files.get(0).toLowerCase(Locale.ROOT).endsWith(".edf")) {
      return folder.open(files);
    }
    ArrayFile mat = new ArrayFile(file(files.get(0)));
    return mat.with(root -> open(mat, root, files));
  }

  @Override
  public List<String> classes() {
    return List.of("left", "right", "feet", "rest");
  }

  @Override
  public Map<String, String> events(RecordingId place, Header header) {
    Map<String, String> events = new HashMap<>();
    for (String label : header.labels()) {
      int code = code(label);
      if (code > 0) {
        events.put(label, CODES.get(code - 1));
      }
    }
    return events;
  }

  @Override
  public Optional<List<Double>> window() {
    return Optional.of(List.of(0.0, 4.0));
  }

  @Override
  public Optional<List<String>> electrodes() {
    return Optional.of(MOTOR);
  }

  @Override
  public Optional<Double> resample() {
    return Optional.of(250.0);
  }

  @Override
  public Optional<Rejection> reject() {
    return Optional.of(new Rejection(800, window(), Optional.of(Rejection.ALL)));
  }

  /**
   * The code of an event such as {@code 1}, {@code right_hand} or {@code Right Hand}, or 0 if it is
   * not a cue.
   */
  private static int code(String label) {
    String word = Spelling.fold(label).replace("hand", "").replace("both", "");
    return word.matches("[1-4]") ? Integer.parseInt(word) : CODES.indexOf(word) + 1;
  }

  private static Recording open(ArrayFile mat, Variable root, List<String> files) {
    Variable info = root.field("nfo");
    double rate = info.field("fs").rate();
    double samples = info.field("T").number();
    List<Header.Channel> channels = new ArrayList<>();
    List<SignalArray> signals = new ArrayList<>();
    for (String name : strings(info.field("clab"))) {
      channels.add(new Header.Channel(name, "uV", rate, ChannelRoles.of(name, "uV")));
      Variable values = root.field("ch" + channels.size());
      if ((double) values.count() != samples) {
        throw values.unlike("a vector of " + Variable.label(samples));
      }
      signals.add(
          values.shape().stream().findFirst().orElse(1) == 1
              ? values.signal(Axis.CHANNELS, Axis.SAMPLES)
              : values.signal(Axis.SAMPLES));
    }
    if (signals.stream().mapToInt(SignalArray::channels).max().orElse(0) != 1) {
      throw info.misfit("names no channels that are vectors");
    }
    List<Header.Segment> whole = List.of(new Header.Segment(0, samples / rate));
    return mat.recording(
        new Header(files.get(0), channels, whole, cues(root.field("mrk"), info), List.of()),
        files,
        wanted ->
            IntStream.of(wanted)
                .mapToObj(c -> signals.get(c).read(new int[] {0})[0])
                .toArray(float[][]::new));
  }

  private static List<Header.Event> cues(Variable markers, Variable info) {
    double[] times = markers.field("time").numbers();
    List<String> codes = markers.field("event").field("desc").texts();
    if (codes.size() != times.length || !Arrays.stream(times).allMatch(Double::isFinite)) {
      throw markers.misfit(
          "does not have a time for each of its %s events".formatted(codes.size()));
    }
    List<String> names = info.find("className").map(HighGamma::strings).orElse(List.of());
    for (int i = 0; i < names.size(); i++) {
      if (code(names.get(i)) != 0 && code(names.get(i)) != i + 1) {
        throw info.misfit("has the classes %s, not %s".formatted(names, CODES));
      }
    }
    return IntStream.range(0, times.length)
        .mapToObj(i -> new Header.Event(times[i] / 1000, codes.get(i)))
        .toList();
  }

  private static List<String> strings(Variable cells) {
    return cells.elements().stream().map(Variable::characters).toList();
  }
}
