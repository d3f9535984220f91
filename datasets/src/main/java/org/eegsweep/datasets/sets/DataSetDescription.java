package org.eegsweep.datasets.sets;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.layout.DataFolder;
import org.eegsweep.datasets.layout.DataSet;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.spec.DataSpec;

/**
 * A public data set according to its published description: recordings with headers and cues, but
 * no signal. That is enough to plan a sweep, and to detect that only part of the data set is
 * present.
 */
public record DataSetDescription(int subjects, List<Part> parts) {
  private static final List<Integer> SEED_SECONDS =
      List.of(235, 233, 206, 238, 185, 195, 237, 216, 265, 237, 235, 233, 235, 238, 206);
  private static final List<String> SEED_LABELS =
      PublicSet.words("1 0 -1 -1 0 1 -1 0 1 1 0 -1 0 1 -1");
  private static final List<String> EEGMMIDB =
      PublicSet.words(
          """
          Fc5 Fc3 Fc1 Fcz Fc2 Fc4 Fc6 C5 C3 C1 Cz C2 C4 C6 Cp5 Cp3 Cp1 Cpz Cp2 Cp4 Cp6
          Fp1 Fpz Fp2 Af7 Af3 Afz Af4 Af8 F7 F5 F3 F1 Fz F2 F4 F6 F8 Ft7 Ft8 T7 T8 T9 T10 Tp7 Tp8
          P7 P5 P3 P1 Pz P2 P4 P6 P8 Po7 Po3 Poz Po4 Po8 O1 Oz O2 Iz
          """);

  /**
   * A recording that each subject has.
   *
   * @param least the minimum fraction of the described trials in a complete recording, since in
   *     some data sets the number of trials varies by subject
   */
  record Part(String session, String run, double least, Function<RecordingId, Header> header) {}

  /** The description of the spec's data set, or empty if it is not a public one. */
  public static Optional<DataSetDescription> of(DataSpec spec) {
    return switch (spec.dataset()) {
      case BCIC_IV_2a ->
          Optional.of(
              new DataSetDescription(
                  9,
                  List.of(graz(GrazVariant.A, "T", 288, 288), graz(GrazVariant.A, "E", 288, 288))));
      case BCIC_IV_2b ->
          Optional.of(
              new DataSetDescription(
                  9,
                  IntStream.rangeClosed(1, 5)
                      .mapToObj(s -> graz(GrazVariant.B, String.valueOf(s), s < 3 ? 120 : 160, 120))
                      .toList()));
      case HIGH_GAMMA ->
          Optional.of(
              new DataSetDescription(
                  14, List.of(gamma(spec, "train", 880, 300), gamma(spec, "test", 160, 150))));
      case SEED ->
          Optional.of(
              new DataSetDescription(
                  15, Stream.of("1", "2", "3").map(DataSetDescription::seed).toList()));
      case DEAP -> Optional.of(new DataSetDescription(32, List.of(deap())));
      case EEGMMIDB ->
          Optional.of(
              new DataSetDescription(
                  109,
                  IntStream.rangeClosed(1, 14).mapToObj(DataSetDescription::physionet).toList()));
      case FILES, SYNTHETIC -> Optional.empty();
    };
  }

  /**
   * The reason why a public data set's folder is unavailable, if it is. Always empty if the spec
   * sets {@code path}, since that folder is required to exist.
   */
  public static Optional<String> absence(DataSpec spec, Configuration conf, Optional<String> root) {
    return of(spec)
        .filter(unused -> spec.path().isEmpty())
        .flatMap(unused -> new DataFolder(spec, conf).absence(root));
  }

  public List<DataSet.Entry> list() {
    return IntStream.rangeClosed(1, subjects)
        .boxed()
        .flatMap(
            subject ->
                parts.stream().map(p -> new RecordingId(subject.toString(), p.session(), p.run())))
        .map(place -> new DataSet.Entry(place, List.of()))
        .toList();
  }

  public Header header(RecordingId place) {
    return part(place).header().apply(place);
  }

  /**
   * The minimum number of examples in a complete recording, given the number in the described one.
   */
  public long fewest(RecordingId place, long examples) {
    return Math.round(part(place).least() * examples);
  }

  private Part part(RecordingId place) {
    return parts.stream()
        .filter(part -> part.session().equals(place.session()) && part.run().equals(place.run()))
        .findFirst()
        .orElseThrow();
  }

  private static Part graz(GrazVariant set, String session, int trials, int fewest) {
    List<String> cues =
        IntStream.rangeClosed(1, set.classes().size())
            .mapToObj(c -> String.valueOf(GrazVariant.START + c))
            .toList();
    Header header =
        continuous(PublicSet.channels(set.channels(), set.electrodes(), 250), cues, trials, 0);
    return new Part(session, RecordingId.ONLY, (double) fewest / trials, place -> header);
  }

  /**
   * A High Gamma recording. Only 44 of the 128 electrodes are listed here, so any others that a
   * spec names are assumed to exist.
   */
  private static Part gamma(DataSpec spec, String session, int trials, int fewest) {
    List<String> names = spec.electrodes().orElse(HighGamma.MOTOR);
    Header header =
        continuous(
            PublicSet.channels(names, names.size(), 500), List.of("1", "2", "3", "4"), trials, 0);
    return new Part(session, RecordingId.ONLY, (double) fewest / trials, place -> header);
  }

  /**
   * An EEGMMIDB run. The first two runs hold only rest. In the others, rest precedes each of 15
   * cues.
   */
  private static Part physionet(int run) {
    return new Part(
        RecordingId.ONLY,
        String.valueOf(run),
        0.8,
        place ->
            continuous(
                PublicSet.channels(
                    EEGMMIDB,
                    EEGMMIDB.size(),
                    Set.of("88", "92", "100").contains(place.subject()) ? 128 : 160),
                List.of("T0", "T1", "T0", "T2"),
                run < 3 ? 1 : 30,
                4.1));
  }

  private static Part seed(String session) {
    Header header =
        cut(
            PublicSet.channels(Seed.ELECTRODES, Seed.ELECTRODES.size(), Seed.RATE),
            SEED_LABELS,
            SEED_SECONDS);
    return new Part(session, RecordingId.ONLY, 1, place -> header);
  }

  /**
   * A DEAP recording. Labels are each subject's own ratings, so the classes are assumed to be
   * balanced.
   */
  private static Part deap() {
    Header header =
        cut(
            PublicSet.channels(Deap.CHANNELS, Deap.ELECTRODES, Deap.RATE),
            Deap.CLASSES,
            Collections.nCopies(40, 63));
    return new Part(RecordingId.ONLY, RecordingId.ONLY, 1, place -> header);
  }

  /** The header of a continuous recording whose cues are 8 s apart and cycle through the labels. */
  private static Header continuous(
      List<Header.Channel> channels, List<String> labels, int cues, double duration) {
    return header(
        channels,
        List.of(new Header.Segment(0, 8.0 * (cues + 2))),
        IntStream.range(0, cues)
            .mapToObj(
                i ->
                    new Header.Event(8.0 * (i + 1), labels.get(i % labels.size()), duration, false))
            .toList());
  }

  private static Header cut(
      List<Header.Channel> channels, List<String> labels, List<Integer> seconds) {
    List<Header.Segment> segments = new ArrayList<>();
    List<Header.Event> cues = new ArrayList<>();
    double onset = 0;
    for (int length : seconds) {
      segments.add(new Header.Segment(onset, length));
      cues.add(new Header.Event(onset, labels.get(cues.size() % labels.size()), length, false));
      onset += length;
    }
    return header(channels, segments, cues);
  }

  private static Header header(
      List<Header.Channel> channels, List<Header.Segment> segments, List<Header.Event> events) {
    return new Header("a nominal recording", channels, segments, events, List.of());
  }
}
