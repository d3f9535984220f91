package org.eegsweep.datasets.screening;

import java.util.ArrayList;
import java.util.List;
import org.eegsweep.datasets.common.Json;
import org.eegsweep.datasets.preprocessing.RawChannels;
import org.eegsweep.datasets.preprocessing.TrialLocator;
import org.eegsweep.datasets.recording.Electrodes;
import org.eegsweep.datasets.recording.Header;
import org.eegsweep.datasets.recording.Recording;
import org.eegsweep.datasets.trials.Preprocessing;
import org.eegsweep.datasets.trials.RecordingSource;

/**
 * A summary of one recording's raw signal, small enough for the driver.
 *
 * @param trials a {@link Sketcher sketch} of the signal after each cue, one after the other
 * @param landmarks the same at fixed shares of the recording's length, for a copy that has other
 *     cues
 * @param levels for each electrode, each of {@link Levels#KINDS} and each class
 */
public record Screening(byte[] trials, byte[] landmarks, List<List<List<Levels.Spread>>> levels) {
  /** Incremented by a release that changes what a screening holds. */
  private static final int REVISION = 1;

  private static final int LANDMARKS = 4;

  /**
   * All that a screening depends on besides its recording, so that variants which filter
   * differently share it.
   */
  public static String identity(Preprocessing steps) {
    return Json.write(
        List.of(
            REVISION,
            steps.electrodes().stream().map(Electrodes::key).toList(),
            steps.classes().size(),
            Double.toHexString(steps.start() / steps.rate()),
            Double.toHexString(steps.samples() / steps.rate())));
  }

  /** Reads each of the chosen electrodes once. */
  public static Screening of(Preprocessing steps, RecordingSource source, Recording recording) {
    Header header = recording.header();
    List<TrialLocator.Cut> cuts =
        new TrialLocator(steps, source.place(), source.labels(), header)
            .cuts().stream()
                // The windows of a whole recording are no independent trials, so its first stands
                // for all.
                .limit(steps.extras().wholeRecordings() ? 1 : Long.MAX_VALUE)
                .toList();
    int[] labels = cuts.stream().mapToInt(cut -> source.relabel(cut.info()).label()).toArray();
    int[] channels = Electrodes.find(steps.electrodes(), header);
    Sketcher trials = new Sketcher(cuts.size());
    Sketcher landmarks = new Sketcher(LANDMARKS);
    List<List<List<Levels.Spread>>> levels = new ArrayList<>();
    RawChannels.forEach(
        recording,
        channels,
        (signal, electrode) -> {
          Header.Channel channel = header.channels().get(channels[electrode]);
          int[] bounds = RawChannels.segmentBounds(header, channel, signal.length);
          Levels own = new Levels(signal, labels, steps.classes().size());
          for (int i = 0; i < cuts.size(); i++) {
            TrialLocator.Cut cut = cuts.get(i);
            int first = bounds[cut.segment()];
            int end = bounds[cut.segment() + 1];
            int cue = first + (int) Math.rint(cut.cue() * channel.rate());
            double scale = channel.rate() / steps.rate();
            trials.add(i, electrode, signal, Math.max(first, cue), end, channel.rate());
            own.measure(
                i,
                cue,
                Math.max(first, cue + (int) Math.rint(steps.start() * scale)),
                Math.min(
                    end, cue + (int) Math.rint((steps.start() + cut.info().samples()) * scale)));
          }
          for (int i = 0; i < LANDMARKS; i++) {
            landmarks.add(
                i,
                electrode,
                signal,
                (int) ((i + 1L) * signal.length / (LANDMARKS + 1)),
                signal.length,
                channel.rate());
          }
          levels.add(own.spreads());
        });
    return new Screening(trials.sketches(), landmarks.sketches(), levels);
  }
}
