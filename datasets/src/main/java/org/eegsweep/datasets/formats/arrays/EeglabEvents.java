package org.eegsweep.datasets.formats.arrays;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.EpochedTimeline;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.ReadLimits;

/**
 * The events and segments of an EEGLAB data set. Latencies count samples from 1, across all epochs.
 *
 * @param field the events' field that labels them
 */
record EeglabEvents(DataFile file, Variable eeg, SignalArray signal, double rate, String field) {
  static final String TYPE = "type";
  private static final Set<String> BOOKKEEPING = Set.of("latency", "duration", "urevent", "epoch");

  /** EEGLAB's marks on whole epochs: by hand, by each of its tests, and all together. */
  private static final Pattern REJECTION =
      Pattern.compile("(ica)?rej(manual|jp|kurt|const|thresh|freq|global)");

  private static final Set<String> BOUNDARY = Set.of("boundary", "-99");

  /** An event, whose {@code sample} counts from 0 and may be fractional. */
  private record Mark(String type, double sample, Variable fields) {}

  /** The events' fields that may hold a class. */
  static List<String> fields(Variable eeg) {
    return eeg.find("event").filter(events -> events.count() <= ReadLimits.EVENTS).stream()
        .flatMap(events -> events.elements().stream().limit(1))
        .flatMap(event -> event.names().stream())
        .filter(name -> !BOOKKEEPING.contains(name))
        .toList();
  }

  Header header(List<Header.Channel> channels) {
    return signal.trials() > 1 || number(eeg, "trials").orElse(1.0) > 1
        ? epoched(channels)
        : continuous(channels);
  }

  /**
   * The header of continuous data. A boundary event lies between two samples, and marks where data
   * was cut out.
   */
  private Header continuous(List<Header.Channel> channels) {
    List<Header.Event> events = new ArrayList<>();
    Set<Integer> ends = new TreeSet<>(List.of(signal.samples()));
    for (Mark mark : marks()) {
      if (!BOUNDARY.contains(mark.type())) {
        double samples = number(mark.fields(), "duration").filter(n -> n > 1).orElse(0.0);
        label(mark)
            .ifPresent(
                label ->
                    events.add(
                        new Header.Event(mark.sample() / rate, label, samples / rate, false)));
      } else if (mark.sample() > 0 && mark.sample() <= signal.samples() - 1) {
        ends.add((int) Math.ceil(mark.sample()));
        events.add(new Header.Event(mark.sample() / rate, "boundary"));
      }
    }
    List<Header.Segment> segments = new ArrayList<>();
    int first = 0;
    for (int end : ends) {
      segments.add(new Header.Segment(first / rate, (end - first) / rate));
      first = end;
    }
    return new Header(file.name(), channels, segments, events, List.of());
  }

  /** The header of epoched data. An epoch's cues are the events nearest to its time zero. */
  private Header epoched(List<Header.Channel> channels) {
    ReadLimits.check(file, signal.trials(), ReadLimits.EVENTS, "epochs");
    int samples = signal.samples();
    double start = eeg.find("xmin").map(x -> x.trialStart(samples, rate)).orElse(0.0);
    Map<Integer, List<Mark>> byEpoch = marks().stream().collect(Collectors.groupingBy(this::epoch));
    BitSet rejected = rejected();
    EpochedTimeline trials = new EpochedTimeline(rate, start);
    for (int epoch = 0; epoch < signal.trials(); epoch++) {
      trials.trial(samples);
      if (rejected.get(epoch)) {
        trials.reject();
      }
      double zero = (double) epoch * samples - start * rate;
      List<Mark> marks = byEpoch.getOrDefault(epoch, List.of());
      double nearest = marks.stream().mapToDouble(m -> Math.abs(m.sample() - zero)).min().orElse(0);
      marks.stream()
          .filter(mark -> Math.abs(mark.sample() - zero) < nearest + 0.5)
          .flatMap(mark -> label(mark).stream())
          .forEach(trials::cue);
    }
    return trials.header(file, channels, List.of());
  }

  private BitSet rejected() {
    BitSet rejected = new BitSet();
    eeg.find("reject")
        .ifPresent(
            reject ->
                reject.names().stream()
                    .filter(REJECTION.asMatchPredicate())
                    .flatMap(name -> reject.find(name).stream())
                    .filter(marks -> marks.numeric() && marks.count() <= ReadLimits.EVENTS)
                    .map(Variable::numbers)
                    .forEach(
                        marks ->
                            IntStream.range(0, marks.length)
                                .filter(epoch -> marks[epoch] > 0)
                                .forEach(rejected::set)));
    return rejected;
  }

  private Optional<String> label(Mark mark) {
    return field.equals(TYPE)
        ? Optional.of(mark.type())
        : mark.fields()
            .find(field)
            .flatMap(Variable::plainText)
            .filter(text -> !text.isEmpty() && !text.equals("NaN"));
  }

  private int epoch(Mark mark) {
    return number(mark.fields(), "epoch")
        .map(epoch -> epoch.intValue() - 1)
        .orElse((int) Math.floor((mark.sample() + 0.5) / signal.samples()));
  }

  private List<Mark> marks() {
    List<Mark> marks = new ArrayList<>();
    Optional<Variable> events = eeg.find("event");
    ReadLimits.check(
        file, (double) events.map(Variable::count).orElse(0L), ReadLimits.EVENTS, "events");
    for (Variable event : events.map(Variable::elements).orElse(List.of())) {
      String type = event.find(TYPE).flatMap(Variable::plainText).orElse("");
      number(event, "latency")
          .filter(latency -> !(type.isEmpty() && field.equals(TYPE)) && Math.abs(latency) < 1e12)
          .ifPresent(latency -> marks.add(new Mark(type, latency - 1, event)));
    }
    return marks;
  }

  private static Optional<Double> number(Variable event, String field) {
    return event
        .find(field)
        .filter(Variable::numeric)
        .map(Variable::numbers)
        .filter(values -> values.length == 1 && Double.isFinite(values[0]))
        .map(values -> values[0]);
  }
}
