package org.eegsweep.datasets.survey;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.common.Sha256;
import org.eegsweep.datasets.preprocessing.TrialLocator;
import org.eegsweep.datasets.recording.Electrodes;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.recording.Units;
import org.eegsweep.datasets.sets.DataSet;
import org.eegsweep.datasets.sets.DataSetDescription;
import org.eegsweep.datasets.sets.DataSets;
import org.eegsweep.datasets.spec.DataSetName;
import org.eegsweep.datasets.spec.DataSpec;
import org.eegsweep.datasets.splits.ClassShuffle;
import org.eegsweep.datasets.trials.DataSurvey;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.datasets.trials.RecordingSource;
import org.eegsweep.datasets.trials.RejectionScope;
import org.eegsweep.datasets.trials.TrialInfo;

/** Implements {@code DataReader.survey}. */
public final class DataSurveyor {
  private record Opened(
      RecordingId place, List<String> files, Header header, Map<String, String> cues) {}

  private final DataSpec spec;
  private final DataSet set;
  private final Set<String> warnings = new LinkedHashSet<>();

  public DataSurveyor(DataSpec spec, Configuration conf) {
    this.spec = spec;
    this.set = DataSets.create(spec, conf);
  }

  public DataSurvey survey(Optional<String> root) {
    return survey(
        RecordingSelection.of(set.list(root), spec, set).stream().map(this::open).toList());
  }

  public DataSurvey survey(DataSetDescription nominal) {
    return survey(
        RecordingSelection.of(nominal.list(), spec, set).stream()
            .map(entry -> cued(entry.place(), entry.files(), nominal.header(entry.place())))
            .toList());
  }

  private DataSurvey survey(List<Opened> all) {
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
    PreprocessingResolver resolver = new PreprocessingResolver(spec, set, warnings);
    Preprocessing preprocessing =
        resolver.preprocessing(
            cued.stream()
                .map(r -> new PreprocessingResolver.Cued(r.header(), r.cues().keySet()))
                .toList(),
            classes(cued));
    List<RecordingSource> sources = new ArrayList<>();
    List<TrialInfo> trials = new ArrayList<>();
    List<TrialInfo> absent = new ArrayList<>();
    Map<String, Integer> dropped = new TreeMap<>();
    for (Opened recording : cued) {
      Map<String, Integer> labels = new TreeMap<>();
      recording
          .cues()
          .forEach((event, name) -> labels.put(event, preprocessing.classes().indexOf(name)));
      TrialLocator cues =
          new TrialLocator(preprocessing, recording.place(), labels, recording.header());
      sources.add(
          new RecordingSource(
              recording.place(),
              recording.files(),
              labels,
              cues.shared(),
              layout(preprocessing, recording.header(), labels),
              Map.of()));
      trials.addAll(cues.examples());
      absent.addAll(cues.absent());
      cues.dropped().forEach((reason, count) -> dropped.merge(reason, count, Integer::sum));
    }
    Set<String> served = trials.stream().map(t -> t.place().subject()).collect(Collectors.toSet());
    for (Opened recording : all) {
      if (!served.contains(recording.place().subject())) {
        throw new BadInput(
                "Cannot cut any trial of subject %s. Check events and window, or leave it out.%s"
                    .formatted(
                        recording.place().subject(),
                        dropped.isEmpty()
                            ? ""
                            : " A trial is dropped if it: " + Labels.list(dropped.keySet()) + "."))
            .about(dropped.isEmpty() ? "subjects" : "window");
      }
    }
    spec.shuffle().ifPresent(seed -> shuffle(seed, sources, trials, absent));
    return new DataSurvey(
        List.copyOf(sources),
        preprocessing,
        resolver.standardize(),
        List.copyOf(trials),
        List.copyOf(absent),
        dropped,
        commonChannels(cued),
        spec.dataset() == DataSetName.SYNTHETIC,
        List.copyOf(warnings));
  }

  /**
   * Permutes the classes in place. Dropped cues take part, so that a trial's class does not depend
   * on the window.
   */
  private static void shuffle(
      long seed, List<RecordingSource> sources, List<TrialInfo> trials, List<TrialInfo> absent) {
    Map<RecordingId, Map<Integer, Integer>> classes =
        ClassShuffle.of(Stream.concat(trials.stream(), absent.stream()).sorted().toList(), seed);
    sources.replaceAll(
        source -> source.withShuffled(classes.getOrDefault(source.place(), Map.of())));
    Map<RecordingId, RecordingSource> byPlace =
        sources.stream().collect(Collectors.toMap(RecordingSource::place, source -> source));
    for (List<TrialInfo> examples : List.of(trials, absent)) {
      examples.replaceAll(info -> Objects.requireNonNull(byPlace.get(info.place())).relabel(info));
    }
  }

  private static List<String> commonChannels(List<Opened> recordings) {
    List<String> common = new ArrayList<>(Electrodes.names(recordings.get(0).header()));
    Set<List<Header.Channel>> seen = new HashSet<>();
    for (Opened recording : recordings) {
      if (seen.add(recording.header().channels())) {
        common.removeAll(Electrodes.missing(common, recording.header()));
      }
    }
    return List.copyOf(common);
  }

  /** Hashes the parts of a recording's header on which its trials depend. */
  private static String layout(Preprocessing steps, Header header, Map<String, Integer> labels) {
    Sha256 sha = new Sha256();
    RejectionScope scope = steps.extras().scope();
    int[] watched = scope == null ? new int[0] : scope.find(steps.electrodes(), header);
    for (int[] channels : List.of(Electrodes.find(steps.electrodes(), header), watched)) {
      sha.add("channels " + channels.length);
      for (int index : channels) {
        Header.Channel channel = header.channels().get(index);
        sha.add(Units.microvolts(channel.unit()).orElse(1), channel.rate());
      }
    }
    sha.add("segments " + header.segments().size());
    header.segments().forEach(segment -> sha.add(segment.onset(), segment.duration()));
    for (Header.Event event : header.events()) {
      Integer label = labels.get(event.label());
      if (label != null) {
        sha.add(event.onset(), event.duration(), label, event.artifact() ? 1 : 0);
      }
    }
    return sha.hex();
  }

  private Opened open(DataSet.Entry entry) {
    Recording recording = set.open(entry.place(), entry.files());
    return cued(entry.place(), recording.files(), recording.header());
  }

  private Opened cued(RecordingId place, List<String> files, Header header) {
    warnings.addAll(header.warnings());
    Map<String, String> meanings = spec.events().orElseGet(() -> set.events(place, header));
    Map<String, String> cues = new TreeMap<>();
    for (String label : header.labels()) {
      meanings.forEach(
          (event, name) -> {
            if (Labels.of(event).equals(Labels.of(label))) {
              cues.put(label, name);
            }
          });
    }
    return new Opened(place, files, header, cues);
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

  /** Classes follow the order of their events, so that renaming a class changes no result. */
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
}
