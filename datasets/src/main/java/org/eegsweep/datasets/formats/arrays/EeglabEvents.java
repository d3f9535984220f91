package org.eegsweep.datasets.formats.arrays;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.ReadLimits;

/**
 * The events and segments of an EEGLAB data set. Latencies count samples from 1, across all epochs.
 */
record EeglabEvents(DataFile file, Variable eeg, SignalArray signal, double rate) {
  private static final Set<String> BOUNDARY = Set.of("boundary", "-99");

  /** An event, whose {@code sample} counts from 0 and may be fractional. */
  private record Mark(String type, double sample, Variable fields) {}

  /**
   * The header of continuous data. A boundary event lies between two samples, and marks where data
   * was cut out.
   */
  Header continuous(List<Header.Channel> channels) {
    List<Header.Event> events = new ArrayList<>();
    Set<Integer> ends = new TreeSet<>(List.of(signal.samples()));
    for (Mark mark : marks()) {
      if (!BOUNDARY.contains(mark.type())) {
        double samples = number(mark.fields(), "duration").filter(n -> n > 1).orElse(0.0);
        events.add(new Header.Event(mark.sample() / rate, mark.type(), samples / rate, false));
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
  Header epoched(List<Header.Channel> channels) {
    ReadLimits.check(file, signal.trials(), ReadLimits.EVENTS, "epochs");
    int samples = signal.samples();
    double start = eeg.find("xmin").map(x -> EpochedTimeline.start(x, samples, rate)).orElse(0.0);
    Map<Integer, List<Mark>> byEpoch = marks().stream().collect(Collectors.groupingBy(this::epoch));
    EpochedTimeline trials = new EpochedTimeline(rate, start);
    for (int epoch = 0; epoch < signal.trials(); epoch++) {
      trials.trial(samples);
      double zero = (double) epoch * samples - start * rate;
      List<Mark> marks = byEpoch.getOrDefault(epoch, List.of());
      double nearest = marks.stream().mapToDouble(m -> Math.abs(m.sample() - zero)).min().orElse(0);
      marks.stream()
          .filter(mark -> Math.abs(mark.sample() - zero) < nearest + 0.5)
          .forEach(mark -> trials.cue(mark.type()));
    }
    return trials.header(file, channels, List.of());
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
      String type = event.find("type").map(Variable::text).orElse("");
      number(event, "latency")
          .filter(latency -> !type.isEmpty() && Math.abs(latency) < 1e12)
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
