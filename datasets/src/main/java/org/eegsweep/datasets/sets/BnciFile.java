package org.eegsweep.datasets.sets;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.eegsweep.datasets.formats.arrays.ArrayFile;
import org.eegsweep.datasets.formats.arrays.SignalArray;
import org.eegsweep.datasets.formats.arrays.Variable;
import org.eegsweep.datasets.recording.Axis;
import org.eegsweep.datasets.recording.DataFile;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.ReadLimits;
import org.eegsweep.datasets.recording.Recording;

/**
 * BNCI's MAT file of a Graz recording: {@code data} has a struct for each run (2a) or session (2b).
 */
record BnciFile(GrazVariant set, DataFile file) {
  /** The number of samples between two runs in the GDF files. */
  private static final int GAP = 100;

  Recording all() {
    return open(Variable::elements);
  }

  Recording one(int index) {
    return open(data -> data.elements().stream().skip(index).limit(1).toList());
  }

  private Recording open(Function<Variable, List<Variable>> choice) {
    ArrayFile mat = new ArrayFile(file);
    return mat.with(root -> open(mat, root, choice.apply(root.field("data"))));
  }

  private Recording open(ArrayFile mat, Variable root, List<Variable> runs) {
    if (runs.isEmpty()) {
      throw root.misfit("has no runs");
    }
    double rate = runs.get(0).field("fs").rate();
    List<SignalArray> signals = new ArrayList<>();
    List<Header.Segment> segments = new ArrayList<>();
    List<Header.Event> events = new ArrayList<>();
    long first = 0;
    for (Variable run : runs) {
      SignalArray signal = run.field("X").signal(Axis.SAMPLES, Axis.CHANNELS);
      signals.add(signal);
      if (signal.channels() != signals.get(0).channels() || run.field("fs").rate() != rate) {
        throw run.misfit("differs from the first run in its channels or rate");
      }
      segments.add(new Header.Segment((double) first / rate, signal.samples() / rate));
      events.addAll(events(run, signal.samples(), (double) first, rate));
      first += signal.samples() + GAP;
    }
    ReadLimits.check(file, (double) first, ReadLimits.SAMPLES, "samples in a channel");
    List<String> names = set.names(signals.get(0).channels(), file.name());
    List<Header.Channel> channels = PublicSet.channels(names, set.electrodes(), rate);
    return mat.recording(
        new Header(file.name(), channels, segments, events, List.of()),
        List.of(file.name()),
        wanted -> SignalArray.join(signals, wanted));
  }

  private List<Header.Event> events(Variable run, int samples, double first, double rate) {
    double[] starts = run.field("trial").numbers();
    if (starts.length == 0) {
      return List.of();
    }
    List<String> cues = set.cues(run.field("y"));
    double[] flags = run.find("artifacts").map(Variable::numbers).orElse(new double[starts.length]);
    if (cues.size() != starts.length || flags.length != starts.length) {
      throw run.misfit(
          "has %s trials, %s labels and %s artifact flags"
              .formatted(starts.length, cues.size(), flags.length));
    }
    List<Header.Event> events = new ArrayList<>();
    for (int t = 0; t < starts.length; t++) {
      if (!(starts[t] >= 1 && starts[t] <= samples)) {
        throw run.misfit(
            "has a trial at sample %s of %s".formatted(Variable.label(starts[t]), samples));
      }
      double start = first + starts[t] - 1;
      // Clamp a late cue to its own run, so that its trial is dropped, not cut from the next run.
      double cue = Math.min(start + set.lead() * rate, first + samples - 1);
      events.add(new Header.Event(start / rate, Integer.toString(GrazVariant.START)));
      events.add(new Header.Event(cue / rate, cues.get(t), 0, flags[t] != 0));
    }
    return events;
  }
}
