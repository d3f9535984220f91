package org.eegsweep.datasets.survey;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.layout.DataSet;
import org.eegsweep.datasets.preprocessing.EntropyMaps;
import org.eegsweep.datasets.preprocessing.TrialCutter;
import org.eegsweep.datasets.preprocessing.TrialLocator;
import org.eegsweep.datasets.recording.Electrodes;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.Units;
import org.eegsweep.datasets.signal.Band;
import org.eegsweep.datasets.signal.FirFilter;
import org.eegsweep.datasets.signal.Resampler;
import org.eegsweep.datasets.spec.DataSettings;
import org.eegsweep.datasets.spec.DataSpec;
import org.eegsweep.datasets.spec.Features;
import org.eegsweep.datasets.spec.Rejection;
import org.eegsweep.datasets.spec.SlidingWindow;
import org.eegsweep.datasets.spec.Standardize;
import org.eegsweep.datasets.trials.OptionalSteps;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.datasets.trials.RejectionScope;

/** Turns a spec and its data set's defaults into a {@link Preprocessing} that fits the headers. */
public final class PreprocessingResolver {
  private static final int MAX_WINDOW = 1 << 24;
  private static final double BASELINE_SECONDS = 3;

  /** A recording's header, with the labels of its events that are cues. */
  public record Cued(Header header, Set<String> labels) {
    Stream<Header.Event> cues() {
      return header.events().stream().filter(event -> labels.contains(event.nameAmong(labels)));
    }
  }

  /** A trial's window in samples from the cue, as in {@link Preprocessing}. */
  private record Window(int start, int samples) {}

  private final DataSpec spec;
  private final DataSet set;
  private final Set<String> warnings;

  public PreprocessingResolver(DataSpec spec, DataSet set, Set<String> warnings) {
    this.spec = spec;
    this.set = set;
    this.warnings = warnings;
  }

  Standardize standardize() {
    if (spec.features() == Features.NONE) {
      return spec.standardize().orElse(set.standardize());
    }
    Standardize method = spec.standardize().orElse(Standardize.NONE);
    if (method != Standardize.NONE && method != Standardize.BASELINE_MAX) {
      throw new BadInput(
              "Cannot standardise entropy maps by %s. Use none or baseline-max."
                  .formatted(method.identity()))
          .about("standardize");
    }
    return method;
  }

  public Preprocessing preprocessing(List<Cued> recordings, List<String> classes) {
    Header first = recordings.get(0).header();
    List<String> electrodes =
        spec.electrodes().or(set::electrodes).orElseGet(() -> Electrodes.usual(first));
    if (electrodes.isEmpty()) {
      throw new BadInput(
          "Cannot find an EEG channel in %s. Set electrodes to some of: %s."
              .formatted(first.name(), Labels.list(Electrodes.names(first))));
    }
    CorrectionResolver corrections =
        new CorrectionResolver(spec, recordings.stream().map(Cued::header).toList(), electrodes);
    List<String> reference = corrections.reference();
    Map<String, Double> units =
        spec.units()
            .map(
                u ->
                    DataSettings.units(
                        u, Stream.concat(electrodes.stream(), reference.stream()).toList(), first))
            .orElse(Map.of());
    double rate = rate(recordings, electrodes);
    recordings.forEach(recording -> warn(recording.header(), electrodes, units));
    warnOfReferences(recordings, electrodes);
    Band band = spec.filter().orElse(Band.ALL);
    double low = band.low().orElse(0.0);
    double high = band.high().orElse(0.0);
    try {
      FirFilter.check(low, high, rate);
    } catch (BadInput e) {
      throw e.within("filter");
    }
    Optional<SlidingWindow> sliding = DataSettings.sliding(spec.sliding(), set.sliding());
    Window window =
        spec.window()
            .or(set::window)
            .map(seconds -> window(seconds, rate))
            .orElseGet(() -> whole(recordings, rate, sliding));
    int length = sliding.map(s -> slide(s.length(), rate, window.samples())).orElse(0);
    Optional<Rejection> rejection = DataSettings.reject(spec.reject(), set.reject());
    OptionalSteps extras =
        new OptionalSteps(
            units,
            spec.artifacts(),
            rejection.map(Rejection::amplitude).orElse(0.0),
            standardize() == Standardize.BASELINE_MAX
                ? (int) Math.ceil(BASELINE_SECONDS * rate)
                : 0,
            length,
            sliding.flatMap(SlidingWindow::step).map(step -> slide(step, rate, 0)).orElse(length),
            spec.features(),
            rejection.flatMap(rule -> scope(rule, recordings, electrodes)).orElse(null),
            spec.causal(),
            spec.labelsRecordings(),
            corrections.at(rate, window.start(), window.samples()));
    Preprocessing preprocessing =
        new Preprocessing(
            rate, electrodes, classes, low, high, window.start(), window.samples(), extras);
    if (spec.features() == Features.ENTROPY_MAPS) {
      EntropyMaps.check(preprocessing);
    }
    return preprocessing;
  }

  private Optional<RejectionScope> scope(
      Rejection rule, List<Cued> recordings, List<String> electrodes) {
    if (rule.window().isEmpty() && rule.channels().isEmpty()) {
      return Optional.empty();
    }
    RejectionScope scope =
        new RejectionScope(
            rule.window().orElse(List.of()), rule.channels().orElse(List.of()), Map.of());
    Set<String> watched = new LinkedHashSet<>();
    for (Cued recording : recordings) {
      Header header = recording.header();
      List<String> names = Electrodes.names(header);
      List<String> missing =
          scope.channels().equals(Rejection.ALL)
              ? List.of()
              : Electrodes.missing(scope.channels(), header);
      if (!missing.isEmpty()) {
        throw new BadInput(
                "Cannot reject by channel %s: %s does not have it. Set channels to all, or to some of: %s."
                    .formatted(missing.get(0), header.name(), Labels.list(names)))
            .about("reject.channels");
      }
      IntStream.of(scope.find(electrodes, header)).forEach(c -> watched.add(names.get(c)));
    }
    Map<String, Double> units =
        spec.units()
            .map(u -> DataSettings.units(u, List.copyOf(watched), recordings.get(0).header()))
            .orElse(Map.of());
    return Optional.of(new RejectionScope(scope.window(), scope.channels(), units));
  }

  private double rate(List<Cued> recordings, List<String> electrodes) {
    Optional<Double> resample = DataSettings.resample(spec.resample(), set.resample());
    Header first = recordings.get(0).header();
    Header.Channel model = first.channels().get(Electrodes.find(electrodes, first)[0]);
    double rate = resample.orElse(model.rate());
    for (Cued recording : recordings) {
      Header header = recording.header();
      for (int index : Electrodes.find(electrodes, header)) {
        Header.Channel channel = header.channels().get(index);
        double ratio = TrialCutter.ratio(channel, rate);
        if (ratio != 1 && resample.isEmpty()) {
          throw new BadInput(
                  ("Cannot mix rates: %s has %s at %s Hz, and %s has %s at %s Hz."
                          + " Set resample, or choose recordings and electrodes of one rate.")
                      .formatted(
                          first.name(),
                          model.name(),
                          rate,
                          header.name(),
                          channel.name(),
                          channel.rate()))
              .about(header.name().equals(first.name()) ? "electrodes" : "subjects");
        }
        if (Math.max(ratio, 1 / ratio) > Resampler.MAX_FACTOR) {
          throw new BadInput(
                  "Cannot resample %s of %s from %s to %s Hz. Stay within a factor of %s."
                      .formatted(
                          channel.name(),
                          header.name(),
                          channel.rate(),
                          rate,
                          Resampler.MAX_FACTOR))
              .about("resample");
        }
      }
    }
    return rate;
  }

  /** Warns once if the names show that one electrode was recorded against different references. */
  private void warnOfReferences(List<Cued> recordings, List<String> electrodes) {
    Header first = recordings.get(0).header();
    int[] usual = Electrodes.find(electrodes, first);
    for (Cued recording : recordings) {
      Header header = recording.header();
      int[] own =
          header.channels().equals(first.channels())
              ? new int[0]
              : Electrodes.find(electrodes, header);
      for (int e = 0; e < own.length; e++) {
        String one = first.channels().get(usual[e]).name();
        String other = header.channels().get(own[e]).name();
        if (!Electrodes.reference(one).equals(Electrodes.reference(other))) {
          warnings.add(
              "Recordings differ in their reference: %s has %s, and %s has %s. A model may tell them apart by that; reference: average removes it."
                  .formatted(first.name(), one, header.name(), other));
          return;
        }
      }
    }
  }

  private void warn(Header header, List<String> electrodes, Map<String, Double> units) {
    int[] found = Electrodes.find(electrodes, header);
    for (int e = 0; e < found.length; e++) {
      Header.Channel channel = header.channels().get(found[e]);
      if (Units.microvolts(channel.unit()).isEmpty()
          && !units.containsKey(Electrodes.key(electrodes.get(e)))) {
        warnings.add(
            "Channel %s has the unknown unit \"%s\"; its values are taken as µV. If they are not, set units."
                .formatted(channel.name(), channel.unit()));
      }
    }
    if (spec.electrodes().or(set::electrodes).isEmpty()
        && header.channels().size() > electrodes.size()) {
      List<String> names = Electrodes.names(header);
      List<String> rest = new ArrayList<>(names);
      rest.removeAll(IntStream.of(found).mapToObj(names::get).toList());
      warnings.add("Channels that are not used: " + Labels.list(rest) + ".");
    }
  }

  /** Converts a window from seconds to samples. Each end is rounded separately, as in MNE. */
  private static Window window(List<Double> seconds, double rate) {
    double start = Math.rint(seconds.get(0) * rate);
    double samples = Math.rint(seconds.get(1) * rate) - start;
    if (!(samples >= 1 && samples <= MAX_WINDOW && Math.abs(start) <= MAX_WINDOW)) {
      throw new BadInput(
              "Cannot cut the window %s at %s Hz. Use 1 to %s samples, as near to the cue."
                  .formatted(seconds, rate, MAX_WINDOW))
          .about("window");
    }
    return new Window((int) start, (int) samples);
  }

  /**
   * The window when none is set: a trial lasts as long as its event, and an already epoched trial
   * keeps its samples before the cue.
   */
  private Window whole(List<Cued> recordings, double rate, Optional<SlidingWindow> sliding) {
    DoubleSummaryStatistics durations =
        recordings.stream()
            .flatMap(Cued::cues)
            .mapToDouble(Header.Event::duration)
            .summaryStatistics();
    double shortest = TrialLocator.lasting(durations.getMin(), rate);
    boolean alike = shortest == TrialLocator.lasting(durations.getMax(), rate);
    if (!(shortest > 1) || (!alike && sliding.isEmpty())) {
      String why =
          shortest > 1
              ? ": the trials last from %s to %s s. Add sliding, or add"
                  .formatted(shortest / rate, TrialLocator.lasting(durations.getMax(), rate) / rate)
              : ". Add";
      throw new BadInput(
              "Missing setting \"window\" in data%s it, in seconds from the cue, such as [0, 4]."
                  .formatted(why))
          .about("window");
    }
    double lead =
        spec.labelsRecordings()
            ? 0
            : recordings.stream()
                .flatMapToDouble(
                    r -> r.cues().mapToDouble(cue -> TrialLocator.lead(r.header(), cue, rate)))
                .min()
                .orElse(0);
    return sliding.isPresent()
        ? new Window((int) -Math.rint(lead), 0)
        : window(List.of(-lead / rate, shortest / rate), rate);
  }

  private static int slide(double seconds, double rate, int trial) {
    double samples = Math.rint(seconds * rate);
    int most = trial > 0 ? trial : MAX_WINDOW;
    if (samples < 1 || samples > most) {
      throw new BadInput(
              "Cannot slide with %s s at %s Hz. Use 1 to %s samples, or sliding: none."
                  .formatted(seconds, rate, most))
          .about("sliding");
    }
    return (int) samples;
  }
}
