package org.eegsweep.datasets.preprocessing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.spec.Artifacts;
import org.eegsweep.datasets.trials.DataSurvey;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.datasets.trials.TrialInfo;

/** Finds a recording's trials from its header alone. */
public final class TrialLocator {
  static final String GAP = "touches a gap";
  private static final String FLAGGED = "is flagged as an artifact";

  /** The most values that the examples of one recording may hold: 1 GiB of floats. */
  private static final long MAX_VALUES = 1L << 28;

  private static final int MAX_EXAMPLES = 1_000_000;

  /**
   * A trial that fits within a segment. Sample indices are at the examples' rate, and relative to
   * the segment's start.
   *
   * @param lead the first sample that the trial needs; with a baseline, it may precede {@code
   *     first}
   * @param cue the cue's time in seconds from the segment's start; for a window that is cut by
   *     itself, the time that stands for it
   */
  public record Cut(TrialInfo info, int segment, int lead, int first, double cue) {
    int end() {
      return first + info.samples();
    }
  }

  private final Preprocessing steps;
  private final Header header;
  private final RecordingId place;
  private final Map<String, Integer> labels;
  private final List<Cut> cuts = new ArrayList<>();
  private final Map<String, Integer> dropped = new TreeMap<>();
  private final List<TrialInfo> lostWindows = new ArrayList<>();
  private final BadSpanIndex bad;
  private int shared;

  public TrialLocator(
      Preprocessing steps, RecordingId place, Map<String, Integer> labels, Header header) {
    this.steps = steps;
    this.header = header;
    this.place = place;
    this.labels = labels;
    bad =
        new BadSpanIndex(
            steps.extras().artifacts() == Artifacts.DROP ? header.badSpans() : List.of());
    int trial = 0;
    for (List<Header.Event> together : bySample(steps.rate())) {
      List<Integer> classes = classes(together);
      shared += together.size() - 1;
      if (classes.size() > 1) {
        drop("shares its sample with a cue of another class", together.size());
      } else {
        drop("repeats a cue on the same sample", together.size() - 1);
        if (steps.extras().artifacts() == Artifacts.DROP
            && together.stream().anyMatch(Header.Event::artifact)) {
          drop(FLAGGED, 1);
        } else {
          locate(together.get(0), trial, classes.get(0));
        }
      }
      trial += together.size();
    }
    checkSize(cuts.stream().map(Cut::info).mapToDouble(this::count).sum());
    if (steps.extras().length() > 0 && !header.badSpans().isEmpty()) {
      dropBadWindows();
    }
  }

  /** The number of whole samples in a duration. */
  public static double lasting(double seconds, double rate) {
    return Math.floor(seconds * rate + 1e-3);
  }

  /**
   * For an epoch's cue that lasts to its end, the number of the epoch's samples before the cue;
   * otherwise 0.
   */
  public static double lead(Header header, Header.Event cue, double rate) {
    int index = segment(header, cue.onset(), rate);
    if (index < 0 || header.form() == Header.Form.CONTINUOUS) {
      return 0;
    }
    Header.Segment segment = header.segments().get(index);
    double before = cue.onset() - segment.onset();
    return Math.abs(before + cue.duration() - segment.duration()) * rate < 0.5
        ? Math.min(
            sample(header, before, rate),
            sample(header, segment.duration(), rate) - lasting(cue.duration(), rate))
        : 0;
  }

  public List<Cut> cuts() {
    return cuts;
  }

  public Map<String, Integer> dropped() {
    return dropped;
  }

  /** How many cues fall on the sample of an earlier one. */
  public int shared() {
    return shared;
  }

  public List<TrialInfo> examples() {
    return cuts.stream().flatMap(cut -> examples(cut).stream()).toList();
  }

  /** A cut's examples: its sliding windows that touch no bad span, or else the whole trial. */
  public List<TrialInfo> examples(Cut cut) {
    return windows(cut.info()).stream()
        .filter(
            window ->
                steps.extras().length() == 0
                    || !isBad(
                        cut, cut.first() + window.offset() - cut.info().offset(), window.samples()))
        .toList();
  }

  private List<TrialInfo> windows(TrialInfo t) {
    return IntStream.range(0, count(t))
        .mapToObj(
            i ->
                new TrialInfo(
                    t.place(),
                    t.trial(),
                    t.position() + i,
                    t.onset(),
                    t.label(),
                    t.offset() + i * steps.extras().step(),
                    steps.length()))
        .toList();
  }

  /**
   * The examples that the dropped cues would have produced. Splits assign these too, so that a
   * trial's partition does not depend on the window, the rate or which other trials are dropped.
   */
  public List<TrialInfo> absent() {
    Set<Integer> cut =
        Stream.concat(cuts.stream().map(Cut::info), lostWindows.stream())
            .map(TrialInfo::trial)
            .collect(Collectors.toSet());
    double fileRate = header.fastestRate();
    List<TrialInfo> absent = new ArrayList<>(lostWindows);
    int trial = 0;
    for (List<Header.Event> together : bySample(fileRate)) {
      Header.Event cue = together.get(0);
      List<Integer> classes = classes(together);
      if (classes.size() == 1 && !cut.contains(trial)) {
        // A trial that is too short, or implausibly long, counts as one example.
        double samples = samples(cue);
        boolean whole =
            samples >= steps.length()
                && absent.size() + (samples - steps.length()) / Math.max(1, steps.extras().step())
                    < MAX_EXAMPLES;
        TrialInfo info =
            new TrialInfo(
                place,
                trial,
                0,
                cue.onset(),
                classes.get(0),
                0,
                whole ? (int) samples : steps.length());
        absent.addAll(windows(info));
      }
      trial += together.size();
    }
    return absent;
  }

  /** The cues in time order, grouped by the sample on which they fall. */
  private Collection<List<Header.Event>> bySample(double rate) {
    return header.events().stream()
        .filter(event -> labels.containsKey(event.nameAmong(labels.keySet())))
        .collect(
            Collectors.groupingBy(
                event -> sample(header, event.onset(), rate) + 0.0,
                TreeMap::new,
                Collectors.toList()))
        .values();
  }

  private List<Integer> classes(List<Header.Event> cues) {
    return cues.stream().map(cue -> labels.get(cue.nameAmong(labels.keySet()))).distinct().toList();
  }

  private double samples(Header.Event cue) {
    return steps.samples() > 0
        ? steps.samples()
        : lasting(cue.duration(), steps.rate()) - steps.start();
  }

  private int count(TrialInfo trial) {
    return 1 + (trial.samples() - steps.length()) / Math.max(1, steps.extras().step());
  }

  private void locate(Header.Event cue, int trial, int label) {
    double rate = steps.rate();
    double samples = samples(cue);
    if (samples < steps.length()) {
      drop("is shorter than a sliding window", 1);
      return;
    }
    if (steps.extras().wholeRecordings() && steps.extras().length() > 0) {
      locateWindows(cue, trial, label, Math.min(samples, sample(header, header.end(), rate)));
      return;
    }
    List<Integer> baseline = steps.extras().corrections().baseline();
    if (!baseline.isEmpty() && baseline.get(1) > steps.start() + samples) {
      drop("ends before its baseline does", 1);
      return;
    }
    int lead =
        Math.min(
            steps.extras().baseline() > 0 ? Math.min(0, steps.start()) : steps.start(),
            baseline.isEmpty() ? Integer.MAX_VALUE : baseline.get(0));
    List<Header.Segment> segments = header.segments();
    int own = segment(header, cue.onset(), rate);
    String reason = "starts before the recording";
    for (int s = Math.max(0, own); s <= own + 1 && s < segments.size(); s++) {
      double at = sample(header, cue.onset() - segments.get(s).onset(), rate);
      double length = sample(header, segments.get(s).duration(), rate);
      if (at + lead >= 0 && at + steps.start() + samples <= length) {
        TrialInfo info = new TrialInfo(place, trial, 0, cue.onset(), label, 0, (int) samples);
        Cut cut =
            new Cut(
                info,
                s,
                (int) (at + lead),
                (int) (at + steps.start()),
                cue.onset() - segments.get(s).onset());
        // Of a trial with sliding windows, only those that touch a bad span are dropped.
        if (isBad(
            cut,
            cut.lead(),
            (steps.extras().length() > 0 ? cut.first() : cut.end()) - cut.lead())) {
          drop(FLAGGED, 1);
        } else {
          cuts.add(cut);
        }
        return;
      }
      if (at + lead >= 0 && s == segments.size() - 1) {
        reason = "runs past the end";
      } else if (at + lead >= 0 || s > 0) {
        reason = GAP;
      }
      // A cue in a gap may use the next segment. A cue inside a segment may not, because the next
      // segment is another trial.
      if (at < length) {
        break;
      }
    }
    drop(reason, 1);
  }

  private void locateWindows(Header.Event cue, int trial, int label, double samples) {
    checkSize(samples / steps.extras().step());
    if (samples > Integer.MAX_VALUE) {
      throw new BadInput(
          "Cannot slide over %s: with its gaps it lasts too long. Split the recording."
              .formatted(header.name()));
    }
    TrialInfo whole =
        new TrialInfo(
            place, trial, 0, cue.onset(), label, 0, (int) Math.max(samples, steps.length()));
    cuts.addAll(new WindowLocator(steps, header).cuts(whole));
    Set<TrialInfo> found = cuts.stream().map(Cut::info).collect(Collectors.toSet());
    loseWindows(windows(whole).stream().filter(window -> !found.contains(window)).toList(), GAP);
  }

  private void dropBadWindows() {
    for (Cut cut : cuts) {
      Set<TrialInfo> kept = Set.copyOf(examples(cut));
      loseWindows(
          windows(cut.info()).stream().filter(window -> !kept.contains(window)).toList(), FLAGGED);
    }
    cuts.removeIf(cut -> examples(cut).isEmpty());
  }

  private void loseWindows(List<TrialInfo> windows, String reason) {
    lostWindows.addAll(windows);
    drop(ofWindow(reason), windows.size());
  }

  /** The reason for dropping a single window, which is counted apart from whole trials. */
  static String ofWindow(String reason) {
    return DataSurvey.OF_WINDOW + reason;
  }

  /** Whether so many samples of a cut's segment touch a bad span. */
  private boolean isBad(Cut cut, int first, int samples) {
    double from = header.segments().get(cut.segment()).onset() + first / steps.rate();
    return samples > 0 && bad.touches(from, from + samples / steps.rate());
  }

  /** The index of the last segment that starts at or before the given time, or −1. */
  private static int segment(Header header, double seconds, double rate) {
    int low = 0;
    int high = header.segments().size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sample(header, seconds - header.segments().get(middle).onset(), rate) >= 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low - 1;
  }

  /** The nearest sample, rounding half to even as MNE does. */
  private static double sample(Header header, double seconds, double rate) {
    // Subtracting a segment's onset leaves floating-point error, which must not decide a tie.
    return Math.rint(
        header.segments().size() > 1 ? Math.rint(seconds * rate * 1e4) / 1e4 : seconds * rate);
  }

  private void drop(String reason, int count) {
    if (count > 0) {
      dropped.merge(reason, count, Integer::sum);
    }
  }

  private void checkSize(double examples) {
    double each =
        steps.shapes().stream()
            .mapToDouble(shape -> shape.stream().mapToDouble(n -> n).reduce(1, (a, b) -> a * b))
            .sum();
    if (examples > MAX_EXAMPLES || examples * each > MAX_VALUES) {
      throw new BadInput(
              "Cannot cut more than 1 GiB of trials or %s windows from %s. Use a shorter window, a longer step or fewer electrodes."
                  .formatted(MAX_EXAMPLES, header.name()))
          .about("window");
    }
    double seconds = header.segments().stream().mapToDouble(Header.Segment::duration).sum();
    if (Math.rint(seconds * steps.rate()) > MAX_VALUES) {
      throw new BadInput(
              "Cannot hold more than %s samples of a channel of %s. Use a lower rate."
                  .formatted(MAX_VALUES, header.name()))
          .about("resample");
    }
  }
}
