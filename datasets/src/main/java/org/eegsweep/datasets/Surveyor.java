package org.eegsweep.datasets;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.formats.Header;
import org.eegsweep.datasets.formats.Recording;
import org.eegsweep.datasets.formats.Units;
import org.eegsweep.datasets.sets.DataSet;
import org.eegsweep.datasets.sets.DataSetName;
import org.eegsweep.datasets.signal.Band;
import org.eegsweep.datasets.signal.Fir;

/** The work behind {@link Data#survey}. */
final class Surveyor {
  private static final int MAX_WINDOW = 1 << 24;

  private record Opened(Place place, List<String> files, Header header, Map<String, String> cues) {}

  private final DataSpec spec;
  private final DataSet set;
  private final Set<String> warnings = new LinkedHashSet<>();

  Surveyor(DataSpec spec, Configuration conf) {
    this.spec = spec;
    this.set = spec.dataset().create(spec, conf);
  }

  Survey survey(Optional<String> root) {
    List<Opened> all = Selection.of(set.list(root), spec).stream().map(this::open).toList();
    checkEvents(all);
    List<Opened> cued = all.stream().filter(r -> !r.cues().isEmpty()).toList();
    all.stream()
        .filter(recording -> recording.cues().isEmpty())
        .findFirst()
        .ifPresent(
            first ->
                warnings.add(
                    "Recordings left out for having none of the events: %s, such as %s."
                        .formatted(all.size() - cued.size(), first.header().name())));
    Preprocessing preprocessing = preprocessing(cued, classes(cued));
    List<Source> sources = new ArrayList<>();
    List<TrialInfo> trials = new ArrayList<>();
    Map<String, Integer> dropped = new TreeMap<>();
    for (Opened recording : cued) {
      Map<String, Integer> labels = new TreeMap<>();
      recording
          .cues()
          .forEach((event, name) -> labels.put(event, preprocessing.classes().indexOf(name)));
      Source source = new Source(recording.place(), recording.files(), labels);
      Cutter cutter = new Cutter(preprocessing, source, recording.header());
      sources.add(source);
      trials.addAll(cutter.trials());
      cutter.dropped().forEach((reason, count) -> dropped.merge(reason, count, Integer::sum));
    }
    Set<String> served = trials.stream().map(t -> t.place().subject()).collect(Collectors.toSet());
    for (Opened recording : all) {
      if (!served.contains(recording.place().subject())) {
        throw new BadInput(
                "Cannot cut any trial of subject %s. Check events and window, or leave it out."
                    .formatted(recording.place().subject()))
            .about(dropped.isEmpty() ? "subjects" : "window");
      }
    }
    return new Survey(
        List.copyOf(sources),
        preprocessing,
        spec.standardize().orElse(set.standardize()),
        List.copyOf(trials),
        dropped,
        spec.dataset() == DataSetName.SYNTHETIC,
        List.copyOf(warnings));
  }

  private Opened open(DataSet.Entry entry) {
    Recording recording = set.open(entry.place(), entry.files());
    Header header = recording.header();
    warnings.addAll(header.warnings());
    Map<String, String> meanings = spec.events().orElseGet(() -> set.events(entry.place(), header));
    Map<String, String> cues = new TreeMap<>();
    for (String label : header.labels()) {
      meanings.forEach(
          (event, name) -> {
            if (Labels.of(event).equals(Labels.of(label))) {
              cues.put(label, name);
            }
          });
    }
    return new Opened(entry.place(), recording.files(), header, cues);
  }

  private void checkEvents(List<Opened> all) {
    List<String> present =
        Labels.sorted(all.stream().flatMap(r -> r.header().labels().stream()).map(Labels::of));
    for (String event : spec.events().orElse(Map.of()).keySet()) {
      if (!present.contains(Labels.of(event))) {
        throw new BadInput(
                "Cannot find event %s in the data. Its events are: %s."
                    .formatted(event, Labels.list(present)))
            .about("events." + event);
      }
    }
  }

  /** Classes follow the order of their events, so that renaming one changes no result. */
  private List<String> classes(List<Opened> cued) {
    List<String> classes =
        cued.stream()
            .flatMap(recording -> recording.cues().entrySet().stream())
            .sorted(
                spec.events().isPresent()
                    ? Map.Entry.<String, String>comparingByKey(Labels.ORDER)
                    : Map.Entry.<String, String>comparingByValue(set.classOrder()))
            .map(Map.Entry::getValue)
            .distinct()
            .toList();
    if (classes.size() < 2) {
      throw new BadInput(
              "Cannot train on fewer than two classes: %s. Choose events and runs that give two."
                  .formatted(Labels.list(classes)))
          .about("events");
    }
    return classes;
  }

  private Preprocessing preprocessing(List<Opened> cued, List<String> classes) {
    Header first = cued.get(0).header();
    List<String> electrodes = spec.electrodes().orElseGet(() -> Electrodes.usual(first));
    if (electrodes.isEmpty()) {
      throw new BadInput("Cannot find an electrode in " + first.name() + ". Leave the file out.");
    }
    Header.Channel model = first.channels().get(Electrodes.find(electrodes, first)[0]);
    cued.forEach(recording -> checkChannels(recording.header(), electrodes, first, model));
    double rate = model.rate();
    Band band = spec.filter().orElse(Band.ALL);
    double low = band.low().orElse(0.0);
    double high = band.high().orElse(0.0);
    try {
      Fir.check(low, high, rate);
    } catch (BadInput e) {
      throw e.within("filter");
    }
    List<Double> window = spec.window().or(set::window).orElseThrow(() -> new BadInput(
            "Missing setting \"window\" in data. Add it, in seconds from the cue, such as [0, 4].")
        .about("window"));
    double start = Math.rint(window.get(0) * rate);
    double samples = Math.rint((window.get(1) - window.get(0)) * rate);
    if (samples < 1 || samples > MAX_WINDOW || Math.abs(start) > MAX_WINDOW) {
      throw new BadInput(
              "Cannot cut the window %s at %s Hz. Use 1 to %s samples, as near to the cue."
                  .formatted(window, rate, MAX_WINDOW))
          .about("window");
    }
    return new Preprocessing(rate, electrodes, classes, low, high, (int) start, (int) samples);
  }

  private void checkChannels(
      Header header, List<String> electrodes, Header first, Header.Channel model) {
    for (int index : Electrodes.find(electrodes, header)) {
      Header.Channel channel = header.channels().get(index);
      if (Math.abs(channel.rate() - model.rate()) > 1e-9 * model.rate()) {
        throw new BadInput(
                ("Cannot mix rates: %s has %s at %s Hz, and %s has %s at %s Hz."
                        + " Choose recordings and electrodes of one rate.")
                    .formatted(
                        first.name(),
                        model.name(),
                        model.rate(),
                        header.name(),
                        channel.name(),
                        channel.rate()))
            .about(header.name().equals(first.name()) ? "electrodes" : "subjects");
      }
      if (Units.microvolts(channel.unit()).isEmpty()) {
        warnings.add(
            "Channel %s has the unknown unit \"%s\"; its values are taken as µV."
                .formatted(channel.name(), channel.unit()));
      }
    }
    int unused = header.channels().size() - electrodes.size();
    if (spec.electrodes().isEmpty() && unused > 0) {
      Set<String> used = electrodes.stream().map(Electrodes::key).collect(Collectors.toSet());
      List<String> rest =
          Electrodes.names(header).stream().filter(n -> !used.contains(Electrodes.key(n))).toList();
      warnings.add("Channels that are not used: " + Labels.list(rest) + ".");
    }
  }
}
