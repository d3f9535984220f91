package org.eegsweep.datasets.survey;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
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
import org.eegsweep.datasets.events.EventNames;
import org.eegsweep.datasets.formats.CommonRules;
import org.eegsweep.datasets.layout.DataSet;
import org.eegsweep.datasets.preprocessing.TrialLocator;
import org.eegsweep.datasets.recording.Axis;
import org.eegsweep.datasets.recording.Electrodes;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.recording.Units;
import org.eegsweep.datasets.sets.DataSetDescription;
import org.eegsweep.datasets.sets.DataSets;
import org.eegsweep.datasets.spec.Artifacts;
import org.eegsweep.datasets.spec.DataSetName;
import org.eegsweep.datasets.spec.DataSpec;
import org.eegsweep.datasets.spec.Features;
import org.eegsweep.datasets.splits.ClassShuffle;
import org.eegsweep.datasets.trials.DataSurvey;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.datasets.trials.RecordingSource;
import org.eegsweep.datasets.trials.RejectionScope;
import org.eegsweep.datasets.trials.TrialInfo;

/** Implements {@code DataReader.survey}. */
public final class DataSurveyor {
  /** A recording's header, with the class of each event that is a cue. */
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
    DataSet.Catalog catalog = set.catalog(root);
    warnings.addAll(catalog.warnings());
    Set<String> markerSources = new LinkedHashSet<>();
    List<Opened> all = new ArrayList<>();
    for (DataSet.Entry entry : RecordingSelection.of(catalog.entries(), spec, set)) {
      Recording recording = set.open(entry.place(), entry.files());
      markerSources.addAll(CommonRules.markerSources(recording));
      all.add(new Opened(entry.place(), recording.files(), recording.header(), Map.of()));
    }
    if (spec.dataset() == DataSetName.FILES
        && spec.markers().isPresent()
        && markerSources.stream().noneMatch(spec.readOptions()::takesMarkersFrom)) {
      throw new BadInput(
              "Cannot find the column, channel or field %s in any recording. Set markers to one of: %s."
                  .formatted(spec.markers().get(), Labels.list(markerSources)))
          .about("markers");
    }
    return survey(all);
  }

  public DataSurvey survey(DataSetDescription nominal) {
    return survey(
        RecordingSelection.of(nominal.list(), spec, set).stream()
            .map(
                entry ->
                    new Opened(
                        entry.place(), entry.files(), nominal.header(entry.place()), Map.of()))
            .toList());
  }

  private DataSurvey survey(List<Opened> opened) {
    opened.forEach(recording -> warnings.addAll(recording.header().warnings()));
    EventNames names = new EventNames(opened.stream().map(Opened::header).toList());
    Map<String, String> matched =
        spec.events()
            .map(events -> names.match(events.keySet(), warnings))
            .orElseGet(names::usualSpellings);
    List<Opened> all = opened.stream().map(recording -> cued(recording, matched)).toList();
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
            classes(cued, matched));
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
              Map.of(),
              reading(preprocessing, recording.header())));
      trials.addAll(cues.examples());
      absent.addAll(cues.absent());
      cues.dropped().forEach((reason, count) -> dropped.merge(reason, count, Integer::sum));
    }
    Set<String> served = trials.stream().map(t -> t.place().subject()).collect(Collectors.toSet());
    // Where events chooses among the recordings' own classes, it leaves out whole subjects on
    // purpose.
    for (Opened recording : spec.labelsRecordings() ? cued : all) {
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
    List<int[]> groups =
        new ArrayList<>(List.of(Electrodes.find(steps.electrodes(), header), watched));
    if (!steps.extras().corrections().reference().isEmpty()) {
      groups.add(Electrodes.find(steps.extras().corrections().reference(), header));
    }
    for (int[] channels : groups) {
      sha.add("channels " + channels.length);
      for (int index : channels) {
        Header.Channel channel = header.channels().get(index);
        sha.add(Units.microvolts(channel.unit()).orElse(1), channel.rate());
      }
    }
    sha.add("segments " + header.segments().size());
    header.segments().forEach(segment -> sha.add(segment.onset(), segment.duration()));
    // Durations and marks count only where they are used, so that a reader may learn to find more
    // of them.
    boolean drops = steps.extras().artifacts() == Artifacts.DROP;
    if (drops) {
      header.badSpans().forEach(span -> sha.add(span.onset(), span.duration()));
    }
    for (Header.Event event : header.events()) {
      Integer label = labels.get(event.nameAmong(labels.keySet()));
      if (label != null) {
        sha.add(
            event.onset(),
            steps.samples() == 0 ? event.duration() : 0,
            label,
            drops && event.artifact() ? 1 : 0);
      }
    }
    return sha.hex();
  }

  /**
   * What the layout cannot show: another signal of the same size, or the same trials filtered one
   * by one.
   */
  private String reading(Preprocessing steps, Header header) {
    boolean mixesSamples =
        steps.low() > 0
            || steps.high() > 0
            || steps.extras().features() != Features.NONE
            || header.fastestRate() != steps.rate();
    return spec.axes()
            .filter(axes -> !axes.equals(List.of(Axis.values())))
            .map(axes -> " axes " + axes)
            .orElse("")
        + spec.stream().map(name -> " stream " + Labels.fold(name)).orElse("")
        + (header.form() == Header.Form.EPOCHED_TABLE && mixesSamples ? " trial by trial" : "");
  }

  /**
   * {@code matched} has the spec's name for each spelling of an event or, if the spec names none,
   * the usual spelling.
   */
  private Opened cued(Opened recording, Map<String, String> matched) {
    Map<String, String> cues = new TreeMap<>();
    if (spec.events().isPresent()) {
      recording.header().events().stream()
          .map(event -> event.nameAmong(matched.keySet()))
          .filter(matched::containsKey)
          .forEach(spelling -> cues.put(spelling, spec.events().get().get(matched.get(spelling))));
    } else {
      Map<String, String> usual = new HashMap<>();
      set.events(recording.place(), recording.header())
          .forEach((event, name) -> usual.put(Labels.of(event), name));
      for (String label : recording.header().labels()) {
        String name = usual.get(Labels.of(label));
        if (name != null) {
          cues.put(label, name.equals(Labels.of(label)) ? matched.getOrDefault(label, name) : name);
        }
      }
    }
    return new Opened(recording.place(), recording.files(), recording.header(), cues);
  }

  /** Classes follow the order of their events, so that renaming a class changes no result. */
  private List<String> classes(List<Opened> cued, Map<String, String> matched) {
    List<String> classes =
        cued.stream()
            .flatMap(recording -> recording.cues().entrySet().stream())
            .sorted(
                spec.events().isPresent()
                    ? Map.Entry.<String, String>comparingByKey(
                        Comparator.comparing(
                            spelling ->
                                Labels.of(spelling)
                                        .equals(Labels.of(matched.getOrDefault(spelling, spelling)))
                                    ? spelling
                                    : matched.getOrDefault(spelling, spelling),
                            Labels.ORDER))
                    : Map.Entry.<String, String>comparingByValue(set.classOrder()))
            .map(Map.Entry::getValue)
            .distinct()
            .toList();
    if (cued.isEmpty() && matched.isEmpty()) {
      throw new BadInput(
              "Cannot find any event that has a time and a label. Say where the classes are: in event-files, in markers, in a table of subjects (labels), or as {class} in the pattern.")
          .about("events");
    } else if (classes.size() < 2) {
      throw new BadInput(
              "Cannot train on fewer than two classes: %s. Choose events and runs that give two."
                  .formatted(Labels.list(classes)))
          .about("events");
    }
    return classes;
  }
}
