package org.eegsweep.datasets;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.eegsweep.core.BadInput;
import org.eegsweep.datasets.common.Labels;
import org.eegsweep.datasets.common.RecordingId;
import org.eegsweep.datasets.events.EventNames;
import org.eegsweep.datasets.layout.DataSet;
import org.eegsweep.datasets.preprocessing.EuclideanAlignment;
import org.eegsweep.datasets.preprocessing.TrialCutter;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Electrodes;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.sets.DataSets;
import org.eegsweep.datasets.spec.DataSetName;
import org.eegsweep.datasets.trials.PreparedRecording;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.datasets.trials.RecordingSource;
import org.eegsweep.datasets.trials.Trial;

/** Cuts a new recording into examples in the same way as a model's training recordings. */
public record PredictionInput(
    Preprocessing preprocessing, ReadSettings reading, Cueing cueing, Configuration conf) {
  private static final RecordingId ANYWHERE =
      new RecordingId(RecordingId.ONLY, RecordingId.ONLY, RecordingId.ONLY);
  private static final int MAX_CUES = 1_000_000;

  /** Where trials start. */
  public sealed interface Cueing {
    /** At the events on which the model was trained. */
    record AsTrained() implements Cueing {}

    record Events(List<String> labels) implements Cueing {}

    record Every(double seconds) implements Cueing {}
  }

  /**
   * An example, not yet scaled.
   *
   * @param meaning the class of the example's event, or empty if it is unknown
   */
  public record Example(Trial trial, String event, String meaning) {}

  /** The examples of one recording. {@code dropped} counts the dropped trials by reason. */
  public record Cut(List<Example> examples, Map<String, Integer> dropped, List<String> warnings) {}

  /** Returns a {@link Cut} for each recording in the file, which is an absolute path or a URI. */
  public List<Cut> read(String file) {
    DataFile.of(file, conf); // Throws if the file is missing.
    DataSetName name = reading.spec(List.of()).dataset();
    if (name != DataSetName.FILES && name != DataSetName.SYNTHETIC) {
      DataSet set =
          DataSets.create(
              reading.with("path", file.substring(0, file.lastIndexOf('/') + 1)).spec(List.of()),
              conf);
      List<Cut> cuts = new ArrayList<>();
      for (DataSet.Entry entry : entries(set, file)) {
        Recording recording = set.open(entry.place(), entry.files());
        cuts.add(
            cut(
                entry.place(),
                recording,
                reading.chosen() ? Map.of() : set.events(entry.place(), recording.header())));
      }
      if (!cuts.isEmpty()) {
        return cuts;
      }
    }
    DataSet own = DataSets.create(reading.with("dataset", "files").spec(wanted()), conf);
    List<String> files =
        Stream.concat(
                Stream.of(file), Stream.ofNullable(reading.options().get(ReadSettings.EVENT_FILES)))
            .toList();
    return List.of(cut(ANYWHERE, own.open(ANYWHERE, files), Map.of()));
  }

  /**
   * The data set's entries for this file. A public data set recognises its files by name, and finds
   * their label files beside them.
   */
  private List<DataSet.Entry> entries(DataSet set, String file) {
    String name = DataFile.of(file, conf).name();
    try {
      return set.list(Optional.empty()).stream()
          .filter(entry -> entry.files().get(0).equals(name))
          .sorted(Comparator.comparing(DataSet.Entry::place))
          .toList();
    } catch (BadInput noneOfItsFiles) {
      return List.of();
    }
  }

  private Cut cut(RecordingId place, Recording whole, Map<String, String> own) {
    Header header = whole.header();
    List<String> missing = Electrodes.missing(preprocessing.electrodes(), header);
    if (!missing.isEmpty()) {
      throw new BadInput(
          "Cannot predict on %s: it lacks the model's electrode%s %s. It has: %s."
              .formatted(
                  header.name(),
                  missing.size() == 1 ? "" : "s",
                  Labels.list(missing),
                  Labels.list(Electrodes.names(header))));
    }
    List<Header.Event> cues = cues(header);
    Map<String, String> meanings = new HashMap<>();
    Map<String, Integer> labels = new HashMap<>();
    Map<Double, String> events = new HashMap<>();
    Map<String, String> trained = new EventNames(List.of(header)).present(reading.cues().keySet());
    for (Header.Event cue : cues) {
      String meaning =
          own.getOrDefault(
              cue.label(),
              reading.cues().getOrDefault(trained.getOrDefault(cue.label(), cue.label()), ""));
      meanings.put(cue.label(), meaning);
      labels.put(cue.label(), Math.max(0, preprocessing.classes().indexOf(meaning)));
      events.putIfAbsent(cue.onset(), cue.label());
    }
    Preprocessing steps =
        cueing instanceof Cueing.AsTrained ? preprocessing : preprocessing.atCues();
    Header cued = header.withEvents(cues);
    PreparedRecording prepared =
        new TrialCutter(
                steps,
                new RecordingSource(place, whole.files(), labels, 0, "", Map.of()),
                whole.with(cued))
            .cut();
    if (steps.aligns()) {
      EuclideanAlignment alignment = new EuclideanAlignment(steps);
      alignment.add(prepared);
      alignment.apply(prepared);
    }
    List<Example> examples = new ArrayList<>();
    for (Trial trial : prepared.trials()) {
      String event = events.getOrDefault(trial.info().onset(), "");
      examples.add(new Example(trial, event, meanings.getOrDefault(event, "")));
    }
    return new Cut(examples, prepared.dropped(), header.warnings());
  }

  private List<Header.Event> cues(Header header) {
    if (cueing instanceof Cueing.Every every) {
      double lasts = (preprocessing.start() + preprocessing.length()) / preprocessing.rate();
      double seconds = header.segments().stream().mapToDouble(Header.Segment::duration).sum();
      if (!(every.seconds() * preprocessing.rate() >= 1 && seconds / every.seconds() <= MAX_CUES)) {
        throw new BadInput(
            "Cannot cut a trial every %s s: they must be a sample apart, and a million at most. Use a longer step."
                .formatted(every.seconds()));
      }
      int lead =
          Math.min(
              preprocessing.start(),
              preprocessing.extras().corrections().baseline().stream().findFirst().orElse(0));
      double first = Math.max(0, -lead) / preprocessing.rate();
      return header.segments().stream()
          .flatMap(
              segment ->
                  IntStream.iterate(
                          0,
                          i -> first + i * every.seconds() + lasts <= segment.duration() + 1e-9,
                          i -> i + 1)
                      .mapToObj(
                          i ->
                              new Header.Event(
                                  segment.onset() + first + i * every.seconds(), "", lasts, false)))
          .toList();
    }
    if (cueing instanceof Cueing.AsTrained && preprocessing.extras().wholeRecordings()) {
      double start = header.segments().get(0).onset();
      return List.of(new Header.Event(start, "", header.end() - start, false));
    }
    List<String> wanted = wanted();
    Set<String> spellings = new EventNames(List.of(header)).present(Set.copyOf(wanted)).keySet();
    List<Header.Event> found =
        header.events().stream()
            .filter(event -> spellings.contains(event.nameAmong(spellings)))
            .map(
                event ->
                    new Header.Event(
                        event.onset(),
                        event.nameAmong(spellings),
                        event.duration(),
                        event.artifact()))
            .toList();
    if (found.isEmpty()) {
      throw new BadInput(
          "Cannot find a cue (%s) in %s, whose events are: %s. Name some with --events, give an --event-file, or use --every SECONDS."
              .formatted(Labels.list(wanted), header.name(), Labels.list(header.labels())));
    }
    return found;
  }

  private List<String> wanted() {
    return Labels.sorted(
        (cueing instanceof Cueing.Events named ? named.labels() : reading.cues().keySet())
            .stream().map(Labels::of));
  }
}
